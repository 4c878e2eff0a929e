using System.Xml.Linq;
using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>What is said of mistakes in the course's own worksheets.</summary>
public sealed class FeedbackTests
{
    private static readonly IReadOnlyList<Worksheet> Sheets =
    [
        .. from sheet in BuiltIn.Course.WithNeeds(BuiltIn.Course.Worksheet("ws2"))
           select sheet with { FollowThrough = null, ScenariosWait = true },
    ];

    private static readonly Answers[] Recorded = [.. Sheets.Select(sheet => BuiltIn.Reference.For(sheet, 1))];

    [Fact]
    public void A_wrong_number_has_a_summary_that_can_be_read() =>
        Checker("return Math.Sqrt(sum / (", "return 2 * Math.Sqrt(sum / (").Exercise("1.6").Mistake.Should()
            .Be("wrong result (by the factor 2)");

    [Fact]
    public void A_syntax_error_is_reported_once() =>
        SolutionCompiler.Compile(Sources("double uMax = uWall;", "double uMax = uWall")).Problems.Should().ContainSingle();

    [Theory]
    [InlineData("2.3", "? nextInside", "? -nextInside", "right, wrong, no-slip, free-slip, inflow, outflow")]
    [InlineData("2.9", "2 * prescribed", "prescribed", "right, wrong, no-slip, free-slip, inflow, outflow, fixed T, heat flux")]
    [InlineData("1.2", "2 * lidSpeed", "lidSpeed", "right, wrong, ghost cell")]
    public void A_picture_names_the_kinds_of_boundary_that_matter(string id, string right, string wrong, string legend)
    {
        var picture = XElement.Parse(Checker(right, wrong).Exercise(id).Picture!);

        picture.Elements().Where(part => part.Name.LocalName == "text").Select(label => label.Value)
            .Should().Equal(legend.Split(", "));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public void Waiting_scenarios_tell_an_earlier_verdict_once_unless_it_is_listed(bool isListed, int times)
    {
        var checker = Checker("/ grid.Dy) / dt", "/ grid.Dy) * dt", isListed ? Recorded : []);

        string[] messages = [.. Sheets[1].Scenarios.Select(scenario => checker.Scenario(Recorded[1], scenario).Message)];

        messages.Should().OnlyContain(message => message.StartsWith("waits for 1.4", StringComparison.Ordinal));
        messages.Count(message => message.Contains("1.4 Right-hand side: rhs", StringComparison.Ordinal)).Should().Be(times);
    }

    private static SourceFile[] Sources(string right, string wrong) =>
    [
        .. from file in Sheets.Select(BuiltIn.Solution)
           select file with { Text = file.Text.Replace(right, wrong, StringComparison.Ordinal) },
    ];

    private static SolutionChecker Checker(string right, string wrong, params Answers[] listed) =>
        new(Recorded, new DirectRunner(SolutionCompiler.CompileTrusted(Sources(right, wrong)))) { Listed = listed };
}
