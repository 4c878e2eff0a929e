using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>The file that Canvas's gradebook imports. It matches students by their ID.</summary>
internal static class CanvasCsv
{
    public static void Write(string path, ClassGrades all) => CsvFile.Write(path,
    [
        ["Student", "ID", "Section", PlainText.Cell(all.Manifest.CanvasAssignment ?? all.Manifest.Title)],
        ["Points Possible", "", "", PlainText.Points(all.MaxScore)],
        .. all.From(Platform.Canvas).Where(grade => grade.Submitter.Number is not null).Select(grade =>
            (string[])[PlainText.Cell(grade.Submitter.Name), grade.Submitter.Number ?? "", "", PlainText.Points(grade.Score)]),
    ]);
}
