using System.Runtime.CompilerServices;

namespace LabCourse.Engine;

/// <summary>The temperature or a passive scalar: a value in each fluid cell that the flow carries and that diffuses.</summary>
internal sealed class Scalar
{
    private readonly Domain domain;
    private readonly double reference;
    private readonly Walls walls;
    private readonly Source source;
    private readonly SliverExchange? exchange;
    private readonly Limiter? limiter;
    private readonly RowResults highs, negatedLows, changes;

    private Scalar(
        Domain domain, SliverFlow? slivers, Field start, double diffusivity, double reference, Formula source,
        Func<CellType, Condition> conditionOf)
    {
        (this.domain, Diffusivity, this.reference) = (domain, diffusivity, reference);
        this.source = new Source(domain, source, Location.Centre, domain.Fluid);
        if (slivers is not null)
            exchange = new SliverExchange(domain, slivers, diffusivity, type => conditionOf(type).Conductivity is not null);
        limiter = Limiter.For(domain, domain.Fluid, otherCarrier: 0);
        walls = FindWalls(conditionOf);
        (highs, negatedLows, changes) = (new(domain.Layout), new(domain.Layout), new(domain.Layout));
        Values = domain.Load(start.Values, domain.Fluid);
        Survey(Values);
    }

    /// <summary>Zero outside the fluid.</summary>
    public Plane<double> Values { get; set; }

    public double Diffusivity { get; }

    /// <summary>The largest magnitude; NaN if there is one.</summary>
    public double Largest => Math.Max(highs.Max(), negatedLows.Max());

    /// <summary>The largest change in the last step.</summary>
    public double Change => changes.Max();

    public Extent Extent => new(-negatedLows.Max(), highs.Max(), Change);

    public static Scalar Temperature(Domain domain, SliverFlow? slivers, Field start, Heat heat) =>
        new(domain, slivers, start, heat.Diffusivity, heat.Reference, heat.Source, type => type.Temperature is { } given
            ? new Condition(given, Conductivity: null)
            : new Condition(type.HeatFlux ?? Formula.Zero, heat.Conductivity));

    public static Scalar Passive(Domain domain, SliverFlow? slivers, Field start, PassiveScalar scalar) =>
        new(domain, slivers, start, scalar.Diffusivity, 0, scalar.Source, type =>
            type.Scalars.TryGetValue(scalar.Name, out var given)
            ? new Condition(given, Conductivity: null)
            : new Condition(Formula.Zero, Conductivity: 1));

    /// <summary>From the lowest to the highest value, in the fluid and on its walls.</summary>
    public double Spread(double time)
    {
        var (lowest, highest) = walls.Including(-negatedLows.Max(), highs.Max(), time);
        return highest - lowest;
    }

    /// <summary>An Euler step into the target, whose extremes are noted. Its halo is left stale.</summary>
    public void Advance(double time, double dt, Velocity u, Velocity v, Plane<double> target)
    {
        source.EvaluateAt(time);
        exchange?.Update(Values);
        limiter?.Prepare(Values);
        domain.Team.Run(domain.Layout, new Transport(this, dt, time == 0, u.Values, v.Values, walls.Values.At(time), target));
    }

    /// <summary>Notes the extremes of the values, and of their difference from earlier ones.</summary>
    public void Survey(Plane<double> earlier) => domain.Team.Run(domain.Layout, new Extremes(this, Values, earlier));

    /// <summary>The diffusive term's operator for a change of this field, which is zero wherever its value is given.</summary>
    public Laplacian Diffusion() => new(domain.Grid, domain.Fluid, [.. walls.Anchors()]);

    private Walls FindWalls(Func<CellType, Condition> conditionOf)
    {
        var (faces, layout) = (domain.Boundaries.Faces, domain.Layout);
        var ghosts = new Ghost[faces.Length];
        var formulas = new Formula[faces.Length];
        var points = new Vec2[faces.Length];
        var slivers = domain.Boundaries.Smooth?.SliversByFace();
        for (int n = 0; n < faces.Length; n++)
        {
            var (face, sliver) = (faces[n], slivers?[n]);
            (formulas[n], double? conductivity) = conditionOf(face.Type);
            points[n] = (conductivity is null ? sliver?.Entry.Position : sliver?.Middle) ?? (face.X, face.Y);
            var (diffused, carried) = Rules(face, sliver, conductivity);
            int cell = layout.Index(face.FluidCell.I, face.FluidCell.J), carrier = layout.Index(face.I, face.J);
            ghosts[n] = new Ghost(cell, face.Location == Location.EastFace, face.FluidIsLow, carrier, carrier, diffused, carried);
        }

        bool dependsOnTime = Array.Exists(formulas, formula => formula.DependsOnTime);
        var values = new Prescribed(faces.Length, (n, time) => formulas[n].At(points[n].X, points[n].Y, time), dependsOnTime);
        return new Walls(domain, Diffusivity, ghosts, values) { Gains = exchange?.Gains };
    }

    private (GhostRule Diffused, GhostRule Carried) Rules(BoundaryFace face, Sliver? sliver, double? conductivity)
    {
        if (conductivity is not { } k)
            return (GhostRule.Through(sliver?.Reach ?? 0.5), domain.CarriedValue);
        var sloped = new GhostRule(1, face.Share * face.Depth(domain.Grid) / k);
        return (sloped, sliver is null && !domain.Scenario.IsBounded ? sloped : GhostRule.Copy);
    }

    /// <summary>A boundary's value, or, with a conductivity, its flux into the fluid.</summary>
    private readonly record struct Condition(Formula Given, double? Conductivity);

    private readonly struct Transport(
        Scalar scalar, double dt, bool isFirstStep, Plane<double> eastward, Plane<double> northward, double[] given,
        Plane<double> target)
        : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            var (domain, grid) = (scalar.domain, scalar.domain.Grid);
            LaneView<V, double> q = scalar.Values.As<V>(), u = eastward.As<V>(), v = northward.As<V>(), result = target.As<V>();
            WidenedView<V> fluid = new(domain.Fluid, j);
            nint up = target.Layout.Stride;
            Flux<V, Blended> alongX = new(dt, grid.Dx, scalar.Diffusivity, domain.Scenario.Gamma, terms: 1);
            Flux<V, Blended> alongY = new(dt, grid.Dy, scalar.Diffusivity, domain.Scenario.Gamma, terms: 1);
            V reference = scalar.reference, uniform = dt * scalar.source.Constant;

            for (var (k, end) = target.Layout.Row(j); k < end; k += V.Count)
            {
                V own = q[k] - reference, east = q[k + 1] - reference, west = q[k - 1] - reference;
                V north = q[k + up] - reference, south = q[k - up] - reference;
                V change = alongX.AddTo(uniform, west, u[k - 1], own, u[k], east);
                change = alongY.AddTo(change, south, v[k - up], own, v[k], north);
                result[k] = fluid[k] * (q[k] + change);
            }

            if (isFirstStep && domain.Scenario.IsBounded)
                UndoDivergence(j);
            scalar.source.AddToRow<V>(j, dt, target);
            scalar.limiter?.AddToRow<V>(j, dt, domain.Fluid, eastward, northward, target);
            scalar.walls.AddToRow(j, dt, given, scalar.Values, eastward, northward, target);
            scalar.walls.DampRow(j, dt, scalar.Values, target);
            new Extremes(scalar, target, scalar.Values).Row<V>(j);
        }

        /// <summary>The initial velocity need not be free of divergence, and would heap the field up where it isn't.</summary>
        private void UndoDivergence(int j)
        {
            var (fluid, grid) = (scalar.domain.Fluid, scalar.domain.Grid);
            for (int i = 1; i <= grid.IMax; i++)
            {
                double divergence =
                    (eastward[i, j] - eastward[i - 1, j]) / grid.Dx + (northward[i, j] - northward[i, j - 1]) / grid.Dy;
                target[i, j] += fluid[i, j] * dt * divergence * (scalar.Values[i, j] - scalar.reference);
            }
        }
    }

    private readonly struct Extremes(Scalar scalar, Plane<double> values, Plane<double> earlier) : IKernel<double>
    {
        [MethodImpl(Kernel.Hot)]
        public void Row<V>(int j)
            where V : struct, ILanes<V, double>
        {
            LaneView<V, double> q = values.As<V>(), old = earlier.As<V>();
            WidenedView<V> fluid = new(scalar.domain.Fluid, j);
            V least = double.MinValue, high = least, negatedLow = least, change = 0, total = 0;
            for (var (k, end) = values.Layout.Row(j); k < end; k += V.Count)
            {
                V mask = fluid[k], value = q[k], handicap = least - mask * least;
                high = V.Max(high, handicap + value);
                negatedLow = V.Max(negatedLow, handicap - value);
                change = V.Max(change, mask * V.Abs(value - old[k]));
                total += value;
            }

            // A maximum may drop a NaN, but a sum keeps it.
            scalar.highs[j] = double.IsNaN(V.Sum(total)) ? double.NaN : V.Largest(high);
            scalar.negatedLows[j] = V.Largest(negatedLow);
            scalar.changes[j] = V.Largest(change);
        }
    }
}
