using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Between any level and a graph, by the same rules as between two grids.</summary>
internal sealed class GraphTransfer : ITransfer
{
    private readonly Level fine, coarse;
    private readonly Child[] children;

    /// <param name="fine">The finer level.</param>
    /// <param name="links">All that touch its nodes.</param>
    /// <param name="coarse">The coarser level.</param>
    /// <param name="parents">The coarse node that each fine one is part of.</param>
    public GraphTransfer(Level fine, IEnumerable<Link> links, GraphLevel coarse, int[] parents)
    {
        (this.fine, this.coarse) = (fine, coarse);
        int[] besideX = [.. parents], besideY = [.. parents];
        foreach (var link in links)
            if (coarse.Blocks.Doubles(fine.Blocks, link.AlongX))
            {
                // Only a link out of the coarse block leads to another parent, and each child has such links on one side.
                int[] beside = link.AlongX ? besideX : besideY;
                if (parents[link.Low] != parents[link.High])
                    (beside[link.Low], beside[link.High]) = (parents[link.High], parents[link.Low]);
            }

        var found = new List<Child>();
        foreach (var node in fine.Nodes())
            found.Add(new Child(node.Index, parents[node.Index], besideX[node.Index], besideY[node.Index]));
        children = [.. found];
    }

    [MethodImpl(Kernel.Hot)]
    public void Restrict()
    {
        Span<float> residual = fine.Residual, rhs = coarse.Rhs;
        rhs.Clear();
        foreach (ref readonly var child in children.AsSpan())
            rhs[child.Parent] += residual[child.Index];
    }

    [MethodImpl(Kernel.Hot)]
    public void Correct()
    {
        Span<float> x = fine.Solution, error = coarse.Solution;
        foreach (ref readonly var child in children.AsSpan())
            x[child.Index] += 0.5f * error[child.Parent] + 0.25f * (error[child.BesideX] + error[child.BesideY]);
    }

    private readonly record struct Child(int Index, int Parent, int BesideX, int BesideY);
}
