using System.Diagnostics;
using LabCourse.Mpi;

namespace LabCourse.Worksheets;

/// <summary>What a step of one scenario costs on some ranks.</summary>
/// <param name="Layout">The ranks.</param>
/// <param name="Grid">The whole grid.</param>
/// <param name="Seconds">On the clock, for a step.</param>
/// <param name="Communicating">The share of that in messages and in waiting, as the mean over the ranks.</param>
/// <param name="Iterations">Of the pressure, in a step.</param>
internal sealed record Timing(RankLayout Layout, Grid Grid, double Seconds, double Communicating, double Iterations)
{
    public int Ranks => Layout.Size;

    /// <summary>The quickest of some runs from the start, without any output. Every rank must call it.</summary>
    public static Timing Measure(Transport ranks, Decomposition decomposition, IRankEngine engine, int steps, int repeats)
    {
        var part = new RankPart(decomposition, ranks);
        return Enumerable.Range(0, repeats).Select(_ => Once()).MinBy(timing => timing.Seconds)!;

        Timing Once()
        {
            using var simulation = RankSimulation.Start(part, engine).Simulation;
            ranks.Barrier();
            var (clock, before) = (Stopwatch.StartNew(), ranks.Seconds);
            while (simulation.Steps < steps && !simulation.IsFinished)
                simulation.Step();
            var (own, communicating) = (clock.Elapsed.TotalSeconds, ranks.Seconds - before);
            return new Timing(
                decomposition.Layout,
                decomposition.Whole.Grid,
                ranks.Allreduce(own, MpiOp.Max) / simulation.Steps,
                ranks.Allreduce(communicating / own, MpiOp.Sum) / ranks.Size,
                (double)simulation.PressureIterations / simulation.Steps);
        }
    }
}
