using System.Diagnostics;
using System.Runtime.CompilerServices;
using LabCourse.Engine;

namespace LabCourse.Benchmarks;

/// <summary>
/// The machine's memory bandwidth by STREAM's triad, a = b + s c, and the engine's stages against it, on a grid far larger than
/// the caches. As in STREAM, an array counts once for being read and once for being written. Masks, whose rows are
/// all alike here, stay in the cache.
/// </summary>
internal static class BandwidthCase
{
    private const int Side = 2048, Double = 8, Float = 4;

    public static IEnumerable<Figure> Measure()
    {
        double triad = Triad(threads: 1);
        yield return new("triad, one thread", triad, "GB/s");
        yield return new("triad, two threads", Triad(threads: 2), "GB/s");

        var scenario = Timing.Load("cavity", Timing.Square(Side), "heat.prandtl=1");
        var boundaries = new Boundaries(scenario.Grid, scenario.Geometry);
        var (domain, state) = (new Domain(scenario, boundaries, Team.Alone()), FlowState.Initial(scenario, boundaries));
        var (u, v, t) =
            (new Velocity(domain, state.U), new Velocity(domain, state.V),
                Scalar.Temperature(domain, null, state.T!, scenario.Heat!));
        var (f, g, p, equation) =
            (Filled(domain.Layout), Filled(domain.Layout), Filled(domain.Layout), new PressureEquation(domain));
        const double Dt = 1e-6;

        yield return Stage("temperature", 4 * Double, () => t.Advance(0, Dt, u, v, f));
        yield return Stage("F and G", 4 * Double, () => Velocity.Predict(u, v, null, f, 0, Dt, f, g));
        yield return Stage("right-hand side", 3 * Double, () => equation.SetUp(f, g, Dt));
        yield return Stage("transform solver", 10 * Double, () => equation.Solve(p, Accuracy.Of(scenario.Pressure)));
        yield return Stage("projection", 7 * Double, () => Velocity.Project(u, v, f, g, p, Dt));

        // A cycle moves 34 planes of floats, all levels together, and conjugate gradients move the rest.
        var multigrid = Multigrid.Solver(domain.PressureLaplacian, domain.Team);
        double perIteration = (Seconds(() => Iterate(5)) - Seconds(() => Iterate(1))) / 4;
        yield return Share("an iteration of multigrid", 34 * Float + 9 * Double + 3 * Float, perIteration);

        void Iterate(int iterations)
        {
            equation.SetUp(f, g, Dt);
            p.Values.Clear();
            multigrid.Solve(equation.Rhs, p, new Accuracy(0, 0, iterations));
        }

        Figure Stage(string name, int bytes, Action stage) => Share(name, bytes, Seconds(stage));

        Figure Share(string name, int bytes, double seconds) => new(
            Invariant($"{name}: {bytes} bytes in {1e9 * seconds / Side / Side:F2} ns a cell; of the triad"),
            100 * (1e-9 * bytes * Side * Side / seconds) / triad,
            "%");
    }

    private static double Triad(int threads)
    {
        var layout = new Layout(2 * Side, 2 * Side, false, false);
        var (a, b, c) = (Filled(layout), Filled(layout), Filled(layout));
        using var team = new Team(threads, Processor.NativeWidth);
        return 1e-9 * 3 * Double * layout.IMax * layout.JMax / Seconds(() => team.Run(layout, new TriadKernel(a, b, c)));
    }

    /// <summary>Memory that was never written is all one page of zeros, and would come from the cache.</summary>
    private static Plane<double> Filled(Layout layout)
    {
        var plane = new Plane<double>(layout);
        plane.Values.Fill(1);
        return plane;
    }

    private static double Seconds(Action action) => Timing.Median(7, () =>
    {
        var clock = Stopwatch.StartNew();
        action();
        return clock.Elapsed.TotalSeconds;
    });

    private readonly struct TriadKernel(Plane<double> a, Plane<double> b, Plane<double> c) : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            LaneView<V, double> sum = a.As<V>(), first = b.As<V>(), second = c.As<V>();
            for (var (k, end) = a.Layout.Row(j); k < end; k += V.Count)
                sum[k] = V.MultiplyAdd(3, second[k], first[k]);
        }
    }
}
