using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class ImportCommandTests : IDisposable
{
    private const string Channel = """
        xlength 2
        ylength 1
        imax 3
        jmax 2
        t_end 1
        tau 0.5
        eps 0.00001
        alpha 0.9
        Re 50
        problem a "quoted\" name
        geometry images/picture.pgm

        """;

    private readonly TempFolder folder = new();

    public ImportCommandTests() => folder.Write("images/picture.pgm", "P2 5 4 4\n0 0 0 0 0\n3 4 4 4 2\n3 4 4 4 2\n0 0 0 0 0\n");

    private string Imported => folder.PathOf("out", "scenario.toml");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_complete_file_becomes_the_same_scenario()
    {
        var result = Import(Channel + "UIN 2\nVIN 0");

        result.Output.Should().Contain("ready to run");
        ScenarioFile.Load(Imported).Should().BeEquivalentTo(
            ScenarioFile.Load(folder.PathOf("a.dat")) with { Name = "out", Warnings = [] },
            same => same.WithStrictOrdering().IncludingInternalProperties().Excluding(scenario => scenario.Time.IsPlain));
    }

    [Fact]
    public void An_incomplete_file_runs_only_once_it_is_completed()
    {
        Import(Channel).Output.Should().Contain("Give boundaries.inflow.velocity");

        FluentActions.Invoking(() => ScenarioFile.Load(Imported))
            .Should().Throw<InputException>().WithMessage("*unfinished*inflow*");
        ScenarioFile.Load(Imported, ["unfinished=[]", "boundaries.inflow.velocity=[3, 0]"])
            .Geometry.TypeAt(0, 1).U.Constant.Should().Be(3);
    }

    [Fact]
    public void Earlier_work_is_not_overwritten()
    {
        folder.Write("out/scenario.toml", "mine");

        Import(Channel).Error.Should().Contain("exists already");
        File.ReadAllText(Imported).Should().Be("mine");
    }

    private Finished Import(string text) => Labcourse.Run("import", folder.Write("a.dat", text), "--out", folder.PathOf("out"));
}
