using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>A download under class/, to be graded into grades/ by a <see cref="FakeGrader"/>.</summary>
internal sealed class Classroom : IDisposable
{
    public TempFolder Temp { get; } = new();

    public FakeGrader Grader { get; } = new();

    public GradingJob Job => new("ws1", "Navier–Stokes", Temp.PathOf("class"), Temp.PathOf("grades"));

    /// <summary>A ZIP of these files, each given as <c>path=text</c>.</summary>
    public static byte[] Zip(params string[] files) =>
        Zip(files.Select(file => file.Split('=', 2)).Select(file => (file[0], Encoding.UTF8.GetBytes(file[1]))));

    public static byte[] Zip(IEnumerable<(string Path, byte[] Content)> files, Encoding? names = null, int unixMode = 0x81A4)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true, names))
            foreach (var (path, content) in files)
            {
                var entry = zip.CreateEntry(path);
                entry.ExternalAttributes = unixMode << 16;
                using var target = entry.Open();
                target.Write(content);
            }

        return stream.ToArray();
    }

    public string HandIn(string path, string text = "right") => Temp.Write($"class/{path}", text);

    public string HandIn(string path, byte[] bytes) => Temp.Write($"class/{path}", bytes);

    public void Adjust(string toml) => Temp.Write("grades/adjustments.toml", "format = 1\n" + toml);

    public ClassGrades Grade(GradingJob? job = null) => ClassGrading.Run(job ?? Job, seed =>
    {
        Grader.Seed = seed;
        Grader.Graded.Clear();
        return Grader;
    }, TextWriter.Null);

    public Dictionary<string, double> Scores(GradingJob? job = null) =>
        Grade(job).Grades.ToDictionary(grade => grade.Id, grade => grade.Score);

    public string Read(string name) => File.ReadAllText(Temp.PathOf("grades", name));

    public JsonNode Json(string name) => JsonNode.Parse(Read(name))!;

    public void Dispose() => Temp.Dispose();
}
