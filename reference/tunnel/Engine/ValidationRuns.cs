using LabCourse.Analysis;
using LabCourse.Engine;
using LabCourse.Formats;

namespace LabCourse.Tunnel;

/// <summary>The validation cases of the tuned lattice Boltzmann engine.</summary>
internal static class ValidationRuns
{
    private const int MostCells = 200;

    /// <summary>A built-in body, until its drag has settled.</summary>
    public static RunOutput Body(TomlSection given)
    {
        given.Only("body", "reynolds", "cells", "margin");
        var values = new ScenarioValues(given.Table("constants"));
        var plan = new TunnelPlan(BuiltInBodies.Find(given.Required("body").Choice([.. BuiltInBodies.Names]))!, new TunnelSettings
        {
            Reynolds = values.Positive(given.Required("reynolds")),
            Cells = Cells(given),
            Margin = values.OptionalPositive(given.Optional("margin")),
        });
        if (!PopulationStore.CanHold(plan.Size))
            throw new RunFailedException("The grid is too large.");

        using var tunnel = new WindTunnel(plan, new VoxelBody(plan.Body), threads: 1);
        tunnel.RunToEnd();
        if (!tunnel.HasSettled)
            throw new RunFailedException(tunnel.HasDiverged ? "The run diverged." : "The drag never settled.");
        var (drag, size) = (tunnel.Forces.Drag, plan.Size);
        return new RunOutput(Invariant($"{size.X} × {size.Y} × {size.Z}"), 1.0 / plan.Settings.Cells)
        {
            Time = tunnel.Forces.Time,
            Steps = tunnel.Store.Steps,
            Numbers = new Dictionary<string, double> { ["drag"] = drag.Mean, ["wake-length"] = tunnel.WakeLength() },
            Notes =
                [Invariant($"The mean drag is known to ± {drag.Uncertainty:F3}, and the blockage is {100 * plan.Blockage:F1}%.")],
        };
    }

    /// <summary>Poiseuille's flow through a round pipe.</summary>
    public static RunOutput Pipe(TomlSection given)
    {
        int cells = Cells(given.Only("cells"));
        return new RunOutput(Invariant($"{cells} across"), 1.0 / cells)
        {
            Numbers = new Dictionary<string, double> { ["error"] = PipeFlow.Error(cells) },
        };
    }

    private static int Cells(TomlSection settings) =>
        settings.Integer("cells") is >= TunnelSettings.FewestCells and <= MostCells and var cells
        ? cells
        : throw settings.Required("cells")
            .MustBe(Invariant($"from {TunnelSettings.FewestCells} to {MostCells}"), "Choose a value in that range.");
}
