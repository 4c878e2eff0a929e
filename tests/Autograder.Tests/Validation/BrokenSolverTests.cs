using System.Text.Json.Nodes;
using LabCourse.Engine;
using LabCourse.Formats;
using LabCourse.Validation;

namespace LabCourse.Tests;

/// <summary>A fault fails the cases that depend on it, and no others.</summary>
public class BrokenSolverTests
{
    private const string Vortex = "taylor-green-space", SecondOrderInTime = "taylor-green-semi-implicit";
    private const string Channel = "poiseuille-space", Cavity = "cavity-100", Heated = "heated-cavity-1e4";
    private const string Rolls = "rayleigh-benard-5000";

    private static readonly Dictionary<string, Func<Scenario, Scenario>> Faults = new()
    {
        ["always upwind"] = scenario => scenario with { Gamma = 1 },
        ["too viscous"] = scenario => scenario with { Viscosity = 1.2 * scenario.Viscosity },
        ["too buoyant"] = scenario => scenario with { GravityY = 1.05 * scenario.GravityY },
        ["always Euler"] = scenario => scenario with { Time = scenario.Time with { Scheme = TimeScheme.Explicit } },
    };

    [Theory]
    [InlineData("always upwind", Vortex, Cavity, Heated, Rolls)]
    [InlineData("too viscous", Vortex, Channel, Cavity, Heated, Rolls)]
    [InlineData("too buoyant", Heated, Rolls)]
    [InlineData("always Euler", SecondOrderInTime)]
    public void An_engine_that_is(string fault, params string[] failing)
    {
        string[] ids = [Vortex, SecondOrderInTime, Channel, Cavity, Heated, Rolls];
        var cases = CaseLibrary.Select(BuiltIn.Course.ScenariosFolder, ids, full: false, kind: null);
        var solver =
            Solver.Tuned(() =>
                Simulator.Of((scenario, faces, start) => FastEngine.With(1)(Faults[fault](scenario), faces, start)));

        var results = new Validator(solver, (_, _) => { }).Run(cases, jobs: 1);

        results.Cases.Select(result => (result.Case.Id, result.Outcome))
            .Should().Equal(ids.Select(id => (id, failing.Contains(id) ? CaseOutcome.Failed : CaseOutcome.Passed)));
        results.Succeeded.Should().BeFalse();
    }

    [Fact]
    public void A_students_lid_that_is_half_a_cell_too_high_fails_the_cavity_alone()
    {
        using var temp = new TempFolder();
        foreach (var file in BuiltIn.Course.UpTo(BuiltIn.Course.Worksheet("ws2")).Select(BuiltIn.Solution))
            temp.Write(file.Name, file.Text.Replace("2 * lidSpeed - u[i, jmax]", "lidSpeed"));

        var run = Labcourse.Run(
            "validate", Cavity, "poiseuille-time", SecondOrderInTime, Heated, "--solution", temp.Root, "--json", "--jobs", "1");

        run.ExitCode.Should().Be(1);
        var cases = JsonNode.Parse(run.Output)!["cases"]!.AsArray();
        cases.Select(found => (string?)found!["status"]).Should().Equal("failed", "passed", "not_measurable", "failed");
        ((double)cases[0]!["quantities"]![0]!["absolute"]!["max"]!).Should().BeInRange(0.02, 0.2);
        ((string?)cases[3]!["quantities"]![0]!["message"]).Should().Contain("No class implements INaturalConvection");
    }
}
