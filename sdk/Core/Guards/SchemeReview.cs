using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Looks at a run's last fields for what the scheme, rather than the physics, has made of them.</summary>
internal sealed class SchemeReview(Scenario scenario, Boundaries boundaries, FlowView flow, double step, double speed)
{
    // A few cells over the limit, as under a lid, pass their excess on to their neighbours.
    private const double ShareOverTheLimit = 0.02;

    // The root mean square of the divergence, against the speed over the domain's shorter side.
    private const double LargestDivergence = 0.01;

    private readonly Grid grid = scenario.Grid;

    public IEnumerable<string> Warnings()
    {
        if (!(speed > 0 && double.IsFinite(speed)))
            return [];
        FieldView[] scalars = [.. flow.T is { } t ? [t] : Array.Empty<FieldView>(), .. flow.Scalars.Select(scalar => scalar.Values)];
        string?[] found =
        [
            OverTheLimit(),
            Divergent(),
            Smeared("the viscosity", scenario.Viscosity, (flow.U, 1, 0), (flow.V, 0, 1)),
            .. Transported.In(scenario).Zip(
                scalars, (field, values) => Smeared($"the diffusivity of {field.Name}", field.Diffusivity, (values, 0, 0))),
        ];
        return found.OfType<string>();
    }

    /// <summary>The sheets' step heeds each limit by itself, but upwinding is a diffusion that adds to the physical one.</summary>
    private string? OverTheLimit()
    {
        double diffusivity = Transported.In(scenario).Select(field => field.Diffusivity).Append(scenario.Viscosity).Max();
        double diffusion = 2 * diffusivity * (1 / (grid.Dx * grid.Dx) + 1 / (grid.Dy * grid.Dy));
        if (scenario.Time is { Scheme: TimeScheme.SemiImplicit } or { Tau: > 1 } || scenario.IsBounded
            || step * (diffusion + scenario.Gamma * speed * (1 / grid.Dx + 1 / grid.Dy)) <= 1)
            return null;

        var (cells, over, worst) = (0, 0, 0.0);
        ForEachCell((i, j) =>
        {
            double crossings = Math.Abs(CentreU(i, j)) / grid.Dx + Math.Abs(CentreV(i, j)) / grid.Dy;
            double share = step * (diffusion + scenario.Gamma * crossings);
            (cells, over, worst) = (cells + 1, over + (share > 1 ? 1 : 0), Math.Max(worst, share));
        });
        if (over <= ShareOverTheLimit * cells)
            return null;
        string fix = scenario.Time.Tau > 0
            ? Invariant($"time.tau = {Math.Floor(20 * scenario.Time.Tau / worst) / 20:G2}")
            : Invariant($"time.step = {0.9 * step / worst:G2}");
        return Invariant($"The step of {step:G3} is over the stability limit in {100.0 * over / cells:F0}% of the cells, where ")
            + $"the diffusive and the convective limit add up. The result may hold wiggles. Set {fix} or less.";
    }

    private string? Divergent()
    {
        double allowed = LargestDivergence * speed / Math.Min(grid.Width, grid.Height);
        if (step * scenario.Pressure.Tolerance <= allowed)
            return null;
        var (cells, squares) = (0, 0.0);
        ForEachCell((i, j) =>
        {
            double divergence = (flow.U[i, j] - flow.U[i - 1, j]) / grid.Dx + (flow.V[i, j] - flow.V[i, j - 1]) / grid.Dy;
            (cells, squares) = (cells + 1, squares + divergence * divergence);
        });
        return Math.Sqrt(squares / cells) <= allowed ? null
            : Invariant($"The flow isn't free of divergence: pressure.tolerance = {scenario.Pressure.Tolerance:G3} is loose ")
            + Invariant($"for its units. Set it to {0.01 * allowed / step:G1}.");
    }

    /// <summary>Compares how much of a field's gradients each of the two diffusions wears down.</summary>
    private string? Smeared(string what, double diffusivity, params (FieldView Values, int Di, int Dj)[] components)
    {
        if (scenario.IsBounded || scenario.Gamma * speed * Math.Max(grid.Dx, grid.Dy) / 2 <= diffusivity)
            return null;
        double upwinded = 0, squares = 0, size = 0;
        foreach (var (q, di, dj) in components)
            ForEachCell((i, j) =>
            {
                var fluid = boundaries.Fluid;
                if (i + di == grid.IMax + 1 || j + dj == grid.JMax + 1 || !fluid[i + di, j + dj])
                    return;
                double alongX = i < grid.IMax && fluid[i + 1, j] && fluid[i + 1 + di, j + dj] ? (q[i + 1, j] - q[i, j]) / grid.Dx : 0;
                double alongY = j < grid.JMax && fluid[i, j + 1] && fluid[i + di, j + 1 + dj] ? (q[i, j + 1] - q[i, j]) / grid.Dy : 0;
                upwinded += Math.Abs(CentreU(i, j)) * grid.Dx * alongX * alongX + Math.Abs(CentreV(i, j)) * grid.Dy * alongY * alongY;
                squares += alongX * alongX + alongY * alongY;
                size = Math.Max(size, Math.Abs(q[i, j]));
            });

        double added = scenario.Gamma / 2 * upwinded / squares;
        bool isUniform = Math.Sqrt(squares * grid.Dx * grid.Dy) <= 1e-3 * size;
        return isUniform || !(added > diffusivity) ? null
            : Invariant($"Upwinding adds about {added:G2} to {what}, which is only {diffusivity:G2}, so the result is smeared. ")
            + "Refine the grid, or, in the tuned engine, set convection.scheme = \"bounded\".";
    }

    private double CentreU(int i, int j) => (flow.U[i - 1, j] + flow.U[i, j]) / 2;

    private double CentreV(int i, int j) => (flow.V[i, j - 1] + flow.V[i, j]) / 2;

    [MethodImpl(Kernel.Hot)]
    private void ForEachCell(Action<int, int> visit)
    {
        for (int j = 1; j <= grid.JMax; j++)
            for (int i = 1; i <= grid.IMax; i++)
                if (boundaries.Fluid[i, j])
                    visit(i, j);
    }
}
