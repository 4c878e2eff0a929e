using LabCourse.Analysis;
using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>Simulates a coupled scenario. The usual probes read its first fluid, and those below are dimensional.</summary>
/// <param name="simulation">Sets the solvers up.</param>
internal sealed class CoupledRunner(Func<Scenario, CoupledSimulation> simulation) : ICaseRunner
{
    public const string Name = "coupled";

    public RunOutput Run(ValidationCase validationCase, int index, RunOutput? previous)
    {
        List<string> notes = [];
        var scenario = ScenarioFile.Load(validationCase.Input, validationCase.Runs[index].Settings, notes.Add);
        if (scenario.Coupling is null)
            throw new InputException(validationCase.Input, "It isn't coupled.", "Leave the case's runs at its default.");
        using var run = simulation(scenario);
        try
        {
            run.Run();
        }
        catch (CouplingException failure)
        {
            throw new RunFailedException(failure.Message);
        }

        if (run.UnconvergedWindows > 0)
            notes.Add(Invariant($"{run.UnconvergedWindows} windows ran out of iterations."));
        var (fluid, stretch) = (run.Fluid, InterfaceStretch.Of(run.Fluid.Name, run.Fluid.Interface()).First());
        double[] losses = [.. run.Solvers.OfType<CoupledFluid>().Select(HeatLeaving)];
        return RunOutput.Of(Snapshot(fluid)) with
        {
            Steps = fluid.Steps,
            Notes = notes,
            Numbers = new Dictionary<string, double>
            {
                ["heat-flow"] = fluid.Windows[^1].HeatFlow,
                ["heat-balance"] = losses.Sum() / losses.Max(Math.Abs),
                ["mean-interface-temperature"] = fluid.Windows[^1].Mean,
                ["interface-jump"] = Jump(fluid, CoupledResult.Of(run)),
            },
            Curves = new Dictionary<string, Series>
            {
                ["interface-temperature"] = Along(point => point.Temperature),
                ["interface-theta"] = Along(point => (point.Temperature - fluid.Scales.TRef) / fluid.Scales.DeltaT),
                ["interface-heat-flux"] = Along(point => point.HeatFlux),
            },
        };

        Series Along(Func<InterfacePoint, double> value) => Series.Of(stretch.Curve(value, isNamed: false).Points);
    }

    private static Snapshot Snapshot(CoupledFluid fluid) => new(fluid.Scenario, fluid.Boundaries, fluid.State());

    /// <summary>
    /// What is carried and conducted out through the fluid's other boundaries. No coupled value enters into it.
    /// </summary>
    private static double HeatLeaving(CoupledFluid fluid)
    {
        var (flow, alpha) = (Snapshot(fluid), fluid.Scenario.Heat!.Diffusivity);
        var others = fluid.Boundaries.Faces.Where(face => face.Type.Mesh is null);
        return fluid.Scales.Conductivity * fluid.Scales.DeltaT * others.Sum(face =>
        {
            double onFace = flow.OnFace(GridData.Temperature, face), inside = Analysis.Snapshot.Inside(flow.State.T!, face);
            double speed = (face.Location == Location.EastFace ? flow.State.U : flow.State.V)[face.I, face.J];
            return flow.Length(face) * ((face.FluidIsLow ? speed : -speed) * onFace / alpha + (inside - onFace) / flow.Gap(face));
        });
    }

    /// <summary>
    /// The largest difference between the two sides' fields, each extrapolated to the interface from its own cells.
    /// </summary>
    private static double Jump(CoupledFluid fluid, CoupledResult result) =>
        fluid.Boundaries.Faces.Where(face => face.Type.Mesh is not null).Max(face =>
        {
            double inwards = face.FluidIsLow ? -1 : 1;
            double? beyond = result.Fields.Skip(1).Max(field => Extrapolated(field, face, -inwards));
            return Math.Abs(Extrapolated(result.Fields[0], face, inwards) - beyond ?? double.PositiveInfinity);

            double? Extrapolated((GridData Frame, Scales Scales) field, BoundaryFace from, double direction)
            {
                var (frame, scales) = field;
                var (dx, dy) =
                    from.Location == Location.EastFace ? (frame.Width / frame.CellsX, 0.0) : (0.0, frame.Height / frame.CellsY);
                double? At(double cells) => CoupledResult.TemperatureAt(
                    frame,
                    scales,
                    fluid.Scales.Length * from.X + direction * cells * dx * scales.Length,
                    fluid.Scales.Length * from.Y + direction * cells * dy * scales.Length);
                return 1.5 * At(0.5) - 0.5 * At(1.5);
            }
        });
}
