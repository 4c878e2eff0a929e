using System.IO.Compression;
using System.Xml.Linq;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class GradebookTests : IDisposable
{
    private readonly Classroom room = new();

    public void Dispose() => room.Dispose();

    [Fact]
    public void Canvas_gets_its_four_columns()
    {
        room.HandIn("studenta_4711_900_A.cs", "right");
        room.HandIn("studentb_4712_901_A.cs", "wrong");

        room.Grade(room.Job with { Gradebooks = new(CanvasAssignment: "Lab 1 (77)") });
        room.Grade();

        room.Read("canvas-grades.csv").Should().Be(
            "Student,ID,Section,Lab 1 (77)\r\nPoints Possible,,,10\r\nstudenta,4711,,10\r\nstudentb,4712,,0\r\n");
    }

    [Fact]
    public void JUnit_tells_a_failure_in_both_places()
    {
        room.HandIn("team-01/A.cs", "wrong");
        room.Grade();

        var suite = XElement.Parse(room.Read("junit/team-01.xml"));

        ((int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!).Should().Be((2, 2));
        suite.Elements("testcase").Select(test => (string)test.Attribute("name")!).Should().Equal("1.1 Time step", "hidden-1");
        suite.Descendants("failure").Select(failure => (failure.Value, (string)failure.Attribute("message")!))
            .Should().AllBeEquivalentTo(("wrong", "wrong"));
    }

    [Fact]
    public void Gradescope_holds_back_hidden_scenarios()
    {
        room.HandIn("team-01/A.cs");
        room.Grade();

        var results = room.Json("gradescope/team-01.json");

        ((double)results["score"]!).Should().Be(10);
        results["tests"]!.AsArray().Select(test => $"{test!["max_score"]} {test["status"]} {test["visibility"]}")
            .Should().Equal("6 passed visible", "4 passed after_published");
    }

    [Fact]
    public void The_bundle_has_executable_scripts_the_tool_for_linux_and_the_course()
    {
        string[] tool = ["labcourse.dll", "runtimes/linux-x64/a.so", "runtimes/win-x64/a.dll", "course/course.toml"];
        foreach (string file in tool)
            room.Temp.Write($"tool/{file}", "x");
        var course = Course.Load(Repository.Root);

        GradescopeBundle.Write(room.Temp.PathOf("bundle.zip"), room.Temp.PathOf("tool"), course, course.Worksheet("ws1"), 42);

        using var zip = ZipFile.OpenRead(room.Temp.PathOf("bundle.zip"));
        string[] names = [.. zip.Entries.Select(entry => entry.FullName)];
        names.Where(name => name.StartsWith("tool/", StringComparison.Ordinal))
            .Should().Equal(tool[..2].Select(file => $"tool/{file}"));
        names.Should().Contain(["setup.sh", "course/course.toml", "course/reference/ws1/NavierStokes.cs"])
            .And.NotContainMatch("*/obj/*");

        var script = zip.GetEntry("run_autograder")!;
        ((UnixFileMode)(script.ExternalAttributes >>> 16) & UnixFileMode.UserExecute).Should().Be(UnixFileMode.UserExecute);
        using var text = new StreamReader(script.Open());
        text.ReadToEnd().Should().StartWith("#!").And.Contain("grade 'ws1'").And.Contain("--seed 42").And.NotContain("\r");
    }
}
