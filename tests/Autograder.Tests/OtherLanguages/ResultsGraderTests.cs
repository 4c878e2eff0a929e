using LabCourse.Checks;
using LabCourse.Grading;
using static LabCourse.Tests.SmallWorksheet;

namespace LabCourse.Tests;

public sealed class ResultsGraderTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("cavity-wide", "cavity-tall")]
    [InlineData("Cavity_Wide", "CAVITY TALL")]
    [InlineData("lab 1/out/cavity-wide/vtk", "lab 1/CavityTall_Output")]
    [InlineData("cavity-tall/cavity-wide", "cavity-tall/cavity-tall")]
    public void Folders_are_found_whatever_their_case_and_nesting(string wide, string tall)
    {
        folder.Write($"entry/{wide}/final.vti", ResultOf(Wide));
        folder.Write($"entry/{tall}/final.vti", ResultOf(Tall));
        folder.Write($"entry/__MACOSX/{tall}/final.vti", "not a result");
        Grade(Wide, Tall).Select(check => check.Score).Should().Equal(6, 4);
    }

    [Theory]
    [InlineData("final.vti")]
    [InlineData("my run/final.vti")]
    public void The_only_public_scenario_needs_no_folder_and_is_all_that_counts(string path)
    {
        folder.Write("entry/" + path, ResultOf(Wide));
        Grade(Wide, Tall with { Hidden = true }).Select(check => (check.Score, check.MaxScore)).Should().Equal((6, 6));
    }

    [Fact]
    public void A_missing_result_says_where_results_were_found()
    {
        folder.Write("entry/cavity-wide/final.vti", ResultOf(Wide));
        var tall = Grade(Wide, Tall)[1];
        tall.Status.Should().Be(CheckStatus.Missing);
        tall.Message.Should().StartWith("cavity-tall/").And.Contain("only in 'cavity-wide'");
    }

    [Fact]
    public void Another_scenarios_result_earns_nothing()
    {
        folder.Write("entry/cavity-wide/final.vti", ResultOf(Tall));
        Grade(Wide).Single().Should().BeEquivalentTo(new { Status = CheckStatus.Wrong, Score = 0 });
    }

    [Fact]
    public void Of_two_runs_neither_is_guessed_at()
    {
        folder.Write("entry/old/cavity-wide/final.vti", ResultOf(Wide));
        folder.Write("entry/new/cavity-wide/final.vti", ResultOf(Wide));
        Grade(Wide).Single().Message.Should().Contain("'new/cavity-wide', 'old/cavity-wide'");
    }

    [Fact]
    public void A_cut_file_is_named_without_the_graders_paths()
    {
        folder.Write("entry/cavity-wide/final.vti", ResultOf(Wide)[..200]);
        Grade(Wide).Single().Message.Should().Contain("final.vti").And.NotContain(folder.Root);
    }

    [Fact]
    public void An_index_cannot_lead_to_another_teams_result()
    {
        folder.Write("other/final.vti", ResultOf(Wide));
        folder.Write("entry/run.pvd", """
            <VTKFile type="Collection"><Collection><DataSet timestep="3" file="../other/final.vti"/></Collection></VTKFile>
            """);
        Grade(Wide).Single().Message.Should().Contain("outside the submission");
    }

    [Fact]
    public void A_worksheet_without_public_scenarios_is_refused() =>
        FluentActions.Invoking(() => Grade(Tall with { Hidden = true }))
            .Should().Throw<InputException>().WithMessage("*no public scenario*");

    public void Dispose() => folder.Dispose();

    private IReadOnlyList<CheckResult> Grade(params GradedScenario[] scenarios) =>
        new ResultsGrader(BuiltIn.Reference, With(scenarios)).Grade(folder.PathOf("entry"));
}
