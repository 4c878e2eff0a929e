using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class ScenarioTrialsTests : IDisposable
{
    private readonly TempFolder course = new();

    public void Dispose() => course.Dispose();

    [Fact]
    public void A_scenario_that_fails_a_right_solution_or_passes_a_wrong_one_is_found()
    {
        foreach (string file in (string[])["ws1/NavierStokes", "ws1/NavierStokesInputs", "Shared/Draws", "Shared/SweepOrders"])
            course.Write($"reference/{file}.cs", File.ReadAllText(Repository.PathOf($"reference/{file}.cs")));
        course.Write("course.toml", "format = 1\ntitle = 'Loose'\nworksheets = ['ws1']\n");
        course.Write("worksheets/ws1/README.md", "# Loose\n");
        string rubric = File.ReadAllText(Repository.PathOf("worksheets/ws1/worksheet.toml"));
        course.Write(
            "worksheets/ws1/worksheet.toml", rubric.Split("[[scenario]]")[0] + "[[scenario]]\nname = 'box'\npoints = 1\n");

        // With one sweep a step, the pressure is far from converged, and depends on the sweep's order.
        course.Write("scenarios/box/scenario.toml", """
            format = 1
            domain = { size = [1, 1], cells = [8, 8] }
            fluid = { reynolds = 10 }
            sides = { top = "lid" }
            boundaries.lid = { kind = "wall", velocity = [1, 0] }
            time = { end = 0.1 }
            pressure = { max_iterations = 1 }
            """);
        course.Write("reference/ws1/variants.toml", """
            format = 1
            [[mistake]]
            exercise = "1.3"
            what = "No gravity."
            find = "+ flow.Gy"
            replace = ""
            scenarios = ["box"]
            [[alternative]]
            exercise = "1.4"
            what = "A cleared corner."
            find = "for (int j"
            replace = "rhs[0, 0] = 0; for (int j"
            [[alternative]]
            exercise = "1.5"
            what = "Downwards."
            find = "int j = 1; j <= grid.JMax; j++) for"
            replace = "int j = grid.JMax; j >= 1; j--) for"
            """);
        var reference = new ReferenceAnswers(Course.Load(course.Root));

        var report = SelfTest.Run(reference, reference.Course.Worksheets[0], new SelfTestOptions([1]));

        report.Claims.SelectMany(claim => claim.Objections).Should().SatisfyRespectively(
            first => first.Should().Contain("No gravity.\nIt passes box."),
            second => second.Should().Contain("Downwards.\nbox ends as wrong"));
        report.Evidence.Should().Contain(e => e.Variant.What == "A cleared corner." && e.Result.Id == "box" && e.Result.Passed);
    }
}
