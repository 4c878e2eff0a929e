using System.Runtime.CompilerServices;

namespace LabCourse;

/// <summary>Completes an interpolation beside the anchors, towards which the coarse solution must fall to zero.</summary>
internal sealed class Taper
{
    // In a corner, half is lost towards each side.
    private const float LargestShare = 0.75f;

    private readonly Level fine, coarse;
    private readonly (int Child, int Parent, float Share)[] excesses;

    public Taper(Level fine, Level coarse, int[] parents)
    {
        (this.fine, this.coarse) = (fine, coarse);
        var found = new Dictionary<int, float>();
        foreach (var anchor in fine.Anchors)
        {
            // Anchorings are inversely proportional to the distances from the zero.
            int parent = parents[anchor.Index];
            float nearer = 1 - coarse.Anchoring(anchor with { Index = parent }) / fine.Anchoring(anchor);
            float share = nearer / fine.SideLength(anchor.Index, anchor.AlongX);
            found[anchor.Index] = Math.Min(found.GetValueOrDefault(anchor.Index) + share, LargestShare);
        }

        excesses = [.. found.Select(child => (child.Key, parents[child.Key], child.Value))];
    }

    [MethodImpl(Kernel.Hot)]
    public void Apply()
    {
        Span<float> x = fine.Solution, error = coarse.Solution;
        foreach (var (child, parent, share) in excesses)
            x[child] -= share * error[parent];
    }
}
