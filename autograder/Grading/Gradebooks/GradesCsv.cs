using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>grades.csv, for the instructor's spreadsheet: a row for each submission and a column for each check.</summary>
internal static class GradesCsv
{
    public static void Write(string path, ClassGrades all) => CsvFile.Write(path,
    [
        [
            "id", "name", "score", "max_score", "days_late", "late_penalty", "manual_points",
            .. all.Rubric.Select(check => PlainText.Cell(check.Id)), "remarks", "comment",
        ],
        .. all.Grades.Select(Row),
    ]);

    private static string[] Row(Grade grade) =>
    [
        PlainText.Cell(grade.Id),
        PlainText.Cell(grade.Submitter.Name),
        .. new[] { grade.Score, grade.MaxScore, grade.Lateness.Days, grade.LatePenalty, grade.ManualPoints }
            .Select(PlainText.Points),
        .. grade.Checks.Select(check => PlainText.Points(check.Score)),
        string.Join(", ", grade.Remarks()),
        PlainText.Cell(grade.Comment ?? ""),
    ];
}
