using LabCourse.Coupling;

namespace LabCourse.Tests;

/// <summary>Holds the embedded coupling to the real library. Debian 12 has no package of it, so even CI may skip these.</summary>
public class RealPreciceTests
{
    // The tolerance is what the measures allow the interface's temperature to change by, in kelvins.
    [PreciceTheory]
    [InlineData("heated-plate", 1e-3)]
    [InlineData("conducting-walls", 1e-2)]
    [InlineData("heat-exchanger", 1e-2)]
    public void Both_back_ends_agree_to_the_couplings_tolerance_in_about_as_many_iterations(string scenario, double tolerance)
    {
        using CoupledCase embedded = new(scenario), real = new(scenario);

        embedded.Succeed();
        real.Succeed("--precice");

        real.Interface.Should().HaveSameCount(embedded.Interface).And.NotBeEmpty();
        real.Interface.Zip(embedded.Interface, (a, b) => Math.Abs(a.Temperature - b.Temperature)).Max().Should()
            .BeLessThan(tolerance);
        ((double)embedded.Windows.Sum(window => window.Iterations) / real.Windows.Sum(window => window.Iterations))
            .Should().BeInRange(0.7, 1.3);
    }

    // Nothing here is left to a filter or a preconditioner, so every window must be the same.
    [PreciceTheory]
    [InlineData("serial-explicit", "")]
    [InlineData("parallel-explicit", "")]
    [InlineData("parallel-implicit", "<acceleration:constant><relaxation value='0.6' /></acceleration:constant>")]
    [InlineData("serial-implicit", "<acceleration:aitken><data name='Heat-Flux' mesh='Solid-Mesh' /></acceleration:aitken>")]
    public void Both_back_ends_go_through_the_same_windows(string scheme, string acceleration)
    {
        string iterations = acceleration == "" ? "" : acceleration
            + "<max-iterations value='9' /><relative-convergence-measure data='Heat-Flux' mesh='Solid-Mesh' limit='0.01' />";

        // With initial data, the first window of a parallel iteration goes another way in preCICE 3.4.1.
        string initialize = scheme == "parallel-implicit" ? "false" : "true";
        using CoupledCase embedded = Core(), real = Core();

        embedded.Succeed();
        real.Succeed("--precice");

        real.Windows.Should().HaveCount(5).And.BeEquivalentTo(embedded.Windows, options => options.WithStrictOrdering()
            .Using<double>(pair => pair.Subject.Should().BeApproximately(pair.Expectation, 1e-7)).WhenTypeIs<double>());

        // Windows of several steps, and a flux that is linear in time.
        CoupledCase Core() => new CoupledCase("warm-core")
            .With("parallel-explicit", scheme).With("\"0.02\"", "\"0.1\"").With(" waveform-degree=\"0\"", "")
            .With("to=\"Solid\" initialize=\"true\"", $"to='Solid' initialize='{initialize}' substeps='false'")
            .With("<max-time value=\"3\" />", $"<max-time value=\"0.5\" />{iterations}");
    }

    [PreciceTheory]
    [InlineData("coupling.partners.Solid={ kind = 'external' }", "1", "for a partner that never came")]
    [InlineData("coupling.partners.Solid.domain.cells=[700, 700]", "600", "Solid ended with status 2")]
    public void A_partner_that_never_starts_or_dies_ends_the_run(string change, string patience, string message)
    {
        using var slab = new CoupledCase("two-layer-slab");

        var run = slab.Run("--precice", "--set", change, "--set", $"coupling.patience={patience}");

        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain(message);
    }

    private sealed class PreciceTheoryAttribute : TheoryAttribute
    {
        public PreciceTheoryAttribute() =>
            Skip = PreciceLibrary.IsFound ? null : $"Needs libprecice 3, on the loader's path or in {PreciceLibrary.Variable}.";
    }
}
