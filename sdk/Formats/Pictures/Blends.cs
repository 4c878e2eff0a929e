using System.Numerics;

namespace LabCourse.Formats;

/// <summary>Gives the blended colours along a drawing's smooth edges to the colours that they are blends of.</summary>
internal static class Blends
{
    // As a distance in red, green and blue: a colour this near to another, or to a blend of two, is meant as that.
    private const float Near = 48;

    // A colour that is the same so many pixels away all round is a patch of its own, and no edge.
    private const int Patch = 2;

    // Where three colours meet, a few pixels are blends of no two.
    private const double StrayShare = 0.002;

    /// <summary>The picture with each blend replaced. Any other colour is left as it is, for the caller to refuse.</summary>
    public static Picture Resolve(Picture picture, int[] legend)
    {
        var counts = picture.Pixels.CountBy(pixel => pixel).Where(count => !legend.Contains(count.Key)).ToDictionary();
        if (counts.Count == 0 || legend.Length == 0)
            return picture;
        var fits = counts.Keys.ToDictionary(colour => colour, colour => BestBlend(colour, legend));
        int strays = counts.Where(count => fits[count.Key].Miss > Near).Sum(count => count.Value);
        var meant = fits.Where(fit => fit.Value.Miss <= Near || strays <= StrayShare * picture.Pixels.Length)
            .ToDictionary(fit => fit.Key, fit => fit.Value.Colour);
        for (int row = Patch; row < picture.Height - Patch; row++)
            for (int column = Patch; column < picture.Width - Patch; column++)
                if (meant.TryGetValue(picture[column, row], out int nearer) && IsPatch(picture, column, row)
                    && Vector3.Distance(Rgb(picture[column, row]), Rgb(nearer)) > Near)
                    meant.Remove(picture[column, row]);
        return picture with { Pixels = Array.ConvertAll(picture.Pixels, pixel => meant.GetValueOrDefault(pixel, pixel)) };
    }

    private static bool IsPatch(Picture picture, int column, int row) => picture[column, row] is var own
        && picture[column - Patch, row] == own && picture[column + Patch, row] == own
        && picture[column, row - Patch] == own && picture[column, row + Patch] == own;

    private static Vector3 Rgb(int colour) => new(colour >> 16, (colour >> 8) & 255, colour & 255);

    /// <summary>Of the two colours whose blend comes nearest, the one that has more of it.</summary>
    private static (int Colour, float Miss) BestBlend(int colour, int[] legend) => (
        from first in legend
        from second in legend
        let span = Rgb(second) - Rgb(first)
        let share = first == second ? 0 : Math.Clamp(Vector3.Dot(Rgb(colour) - Rgb(first), span) / span.LengthSquared(), 0, 1)
        select (Colour: share <= 0.5 ? first : second, Miss: Vector3.Distance(Rgb(colour), Rgb(first) + share * span)))
        .MinBy(fit => fit.Miss);
}
