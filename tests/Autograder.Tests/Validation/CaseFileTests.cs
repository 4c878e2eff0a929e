using LabCourse.Validation;

namespace LabCourse.Tests;

public class CaseFileTests : CaseFolder
{
    [Theory]
    [InlineData("probe = 'u', tolerance = 1", "has no reference")]
    [InlineData("probe = 'u', value = 1, formula = 'x', tolerance = 1", "both given")]
    [InlineData("probe = 'u', value = 1, tolerence = 1", "'tolerance'")]
    [InlineData("probe = 'u', value = 1, tolerance = '3'", "percentage")]
    [InlineData("probe = 'u', range = [2, 1], tolerance = 1", "the lowest and the highest")]
    [InlineData("probe = 'u', study = 'order', order = 2, tolerance = 1", "needs 3 runs")]
    [InlineData("probe = 'u', value = 1, last = 3, tolerance = 1", "without over_time")]
    [InlineData("probe = 'u', value = 1, x = [0, 1, 1e9], tolerance = 1", "2000 points")]
    [InlineData("probe = 'u', csv = 'gone.csv', tolerance = 1", "gone.csv")]
    public void A_faulty_quantity_is_refused_before_any_run(string keys, string complaint)
    {
        var run = Validate(Case + Quantities(keys));

        (run.ExitCode, run.Output).Should().Be((2, ""));
        run.Error.Should().Contain(complaint);
    }

    [Theory]
    [InlineData("y,u\n0.5,-1.25\n1,2e3\n")]
    [InlineData("\uFEFFsep=;\r\n\"# From a paper, 1982\";\r\nY ; u;note\r\n0,5;−1,25;\"a;b\"\r\n;;\r\n1;2,00E+03\r\n")]
    [InlineData("# it's \"quoted\ry\tu\r0.5\t-1,25\r\r1\t2000")]
    public void A_table_is_read_as_spreadsheets_save_it(string text)
    {
        var table = NumberTable.Load(Folder.Write("a.csv", text));

        table.Column("y").Zip(table.Column("u")).Should().Equal((0.5, -1.25), (1, 2000));
    }

    [Theory]
    [InlineData("y,u\n0,5,1,25\n", "a.csv:2*more cells")]
    [InlineData("y,u\n\n1,n/a\n", "a.csv:3*no number")]
    [InlineData("y,u\n1,\"1,250\"\n", "no number")]
    [InlineData("u,u\n1,2\n", "several columns")]
    [InlineData("y,u\n", "no rows")]
    public void A_doubtful_table_is_refused(string text, string complaint) =>
        FluentActions.Invoking(() => NumberTable.Load(Folder.Write("a.csv", text)).Column("u"))
            .Should().Throw<InputException>().WithMessage($"*{complaint}*");

    [Theory]
    [InlineData("validation.toml")]
    [InlineData("marchi-2009.csv")]
    public void A_mutated_file_gives_cases_or_a_message(string name)
    {
        string cavity = Folder.Copy(Repository.Scenario("cavity", ""));

        Fuzz.File(Path.Combine(cavity, name), () => CaseFile.Load(Path.Combine(cavity, "validation.toml"), full: true), 100);
    }

    [Fact]
    public void The_manuals_example_passes()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs", "validation-cases.md"));
        foreach (string name in (string[])["scenario.toml", "marchi-2009.csv"])
            File.Copy(Repository.Scenario("cavity", name), Folder.PathOf(name), overwrite: true);

        Validate(manual.Split("```toml")[1].Split("```")[0]).ExitCode.Should().Be(0);
    }
}
