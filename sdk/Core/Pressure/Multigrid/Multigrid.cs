namespace LabCourse;

/// <summary>A V-cycle for any geometry and any grid size, down to one unknown for each body of fluid.</summary>
internal sealed class Multigrid : IPreconditioner
{
    private readonly GridLevel finest;
    private readonly List<Level> levels = [];
    private readonly List<ITransfer> transfers = [];

    // The levels count in this unit, which keeps them within the range of single precision.
    private readonly double unit;
    private double preparedShift = double.NaN;
    private int depth;

    private Multigrid(Laplacian laplacian, Team team)
    {
        unit = laplacian.WeightX + laplacian.WeightY;
        levels.Add(finest = GridLevel.Finest(laplacian, unit, team));
        while (levels[^1].Blocks.Count > 1)
        {
            var (coarse, transfer) = Coarsening.Of(levels[^1], team);
            levels.Add(coarse);
            transfers.Add(transfer);
        }
    }

    public Plane<float> Residual => finest.RhsPlane;

    /// <summary>Conjugate gradients with one cycle for each iteration. They catch what coarse levels can't represent.</summary>
    public static ConjugateGradients Solver(Laplacian laplacian, Team team) => new(laplacian, new Multigrid(laplacian, team), team);

    public Plane<float> Apply(double shift)
    {
        if (shift != preparedShift)
            Prepare(shift);
        for (int n = 0; n < depth; n++)
        {
            levels[n].Descend();
            transfers[n].Restrict();
        }

        levels[depth].Descend();
        levels[depth].Ascend();
        for (int n = depth - 1; n >= 0; n--)
        {
            transfers[n].Correct();
            levels[n].Ascend();
        }

        return finest.SolutionPlane;
    }

    /// <summary>Relaxation alone solves a level on which the shift outweighs the couplings, so the cycle turns there.</summary>
    private void Prepare(double shift)
    {
        preparedShift = shift;
        for (depth = 0; ; depth++)
        {
            var blocks = levels[depth].Blocks;
            levels[depth].SetShift((float)(shift / unit));
            if (depth == transfers.Count || shift / unit > 2 * (blocks.X.Stiffness + blocks.Y.Stiffness))
                return;
        }
    }
}
