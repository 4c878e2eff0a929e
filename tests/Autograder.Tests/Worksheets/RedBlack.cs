using LabCourse.Checks;

namespace LabCourse.Tests;

/// <summary>Solutions whose pressure sweeps run in red-black order, as a student's may. All else is passed on.</summary>
internal static class RedBlack
{
    public static SolutionSet Of(SolutionSet solutions) => new(worksheet =>
        CallSpy.Around(worksheet, solutions.Get(worksheet), (method, arguments, call) =>
        {
            if (method.Name == nameof(INavierStokes.SorSweep) && arguments is [Grid box, double factor, Field boxRhs, Field boxP])
                SweepBox(box, factor, boxRhs, boxP);
            else if (method.Name == nameof(IGeometryAndHeat.ObstacleSweep)
                && arguments is [Grid grid, CellMap<CellFlag> flags, double omega, FaceValues pOut, Field rhs, Field p])
                SweepFluid(grid, flags, omega, pOut, rhs, p);
            else
                return call();
            return null;
        }));

    private static void SweepBox(Grid grid, double omega, Field rhs, Field p)
    {
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        for (int colour = 0; colour < 2; colour++)
            for (int j = 1; j <= grid.JMax; j++)
                for (int i = 1 + (j + colour) % 2; i <= grid.IMax; i += 2)
                {
                    double neighbours = ax * (p[i + 1, j] + p[i - 1, j]) + ay * (p[i, j + 1] + p[i, j - 1]);
                    p[i, j] += omega * ((neighbours - rhs[i, j]) / (2 * ax + 2 * ay) - p[i, j]);
                }

        for (int j = 1; j <= grid.JMax; j++)
            (p[0, j], p[grid.IMax + 1, j]) = (p[1, j], p[grid.IMax, j]);
        for (int i = 1; i <= grid.IMax; i++)
            (p[i, 0], p[i, grid.JMax + 1]) = (p[i, 1], p[i, grid.JMax]);
    }

    private static void SweepFluid(Grid grid, CellMap<CellFlag> flags, double omega, FaceValues pOut, Field rhs, Field p)
    {
        double ax = 1 / (grid.Dx * grid.Dx), ay = 1 / (grid.Dy * grid.Dy);
        for (int colour = 0; colour < 2; colour++)
            for (int j = 1; j <= grid.JMax; j++)
                for (int i = 1 + (j + colour) % 2; i <= grid.IMax; i += 2)
                    if (flags[i, j].HasFlag(CellFlag.Fluid))
                    {
                        var sum = Beyond(i + 1, j, ax, pOut.X[i, j]) + Beyond(i - 1, j, ax, pOut.X[i - 1, j])
                            + Beyond(i, j + 1, ay, pOut.Y[i, j]) + Beyond(i, j - 1, ay, pOut.Y[i, j - 1]);
                        p[i, j] += omega * ((sum.Pressure - rhs[i, j]) / sum.Weight - p[i, j]);
                    }

        Weighted Beyond(int i, int j, double a, double onFace) =>
            flags[i, j].HasFlag(CellFlag.Fluid) ? new(a, a * p[i, j])
            : flags[i, j].HasFlag(CellFlag.Outflow) ? new(2 * a, 2 * a * onFace)
            : default;
    }

    private readonly record struct Weighted(double Weight, double Pressure)
    {
        public static Weighted operator +(Weighted a, Weighted b) => new(a.Weight + b.Weight, a.Pressure + b.Pressure);
    }
}
