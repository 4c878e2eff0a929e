using ScottPlot;
using Maps = ScottPlot.Colormaps;

namespace LabCourse.Plots;

/// <summary>A perceptual colour map over a range. Keep one to give several pictures, or an animation's frames, the same colours.</summary>
internal sealed class ColourScale : IHasColorAxis
{
    // Bands show the shape of a smooth field as contours would, and make its PNG several times smaller. An odd number has one at 0.
    private const int Bands = 31;

    // A diverged run may hold values whose differences overflow.
    private const double Largest = 1e300;

    private readonly Color[] colours;

    public ColourScale(IColormap map, double min, double max)
    {
        (min, max) = (Math.Clamp(min, -Largest, Largest), Math.Clamp(max, -Largest, Largest));
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        double margin = size < 1 / Largest ? 1 : max - min > 1e-9 * size ? 0 : size / 100;
        (Min, Max, Colormap) = (min - margin, max + margin, map);
        colours = [.. Enumerable.Range(0, Bands).Select(band => map.GetColor((band + 0.5) / Bands))];
    }

    public double Min { get; }

    public double Max { get; }

    public IColormap Colormap { get; }

    /// <summary>Whether thin lines show better in black than in white.</summary>
    public bool IsLight => colours[Bands / 2].Luminance > 0.7;

    /// <summary>Cold to hot for a temperature, centred on 0 for values of both signs, and otherwise dark to bright.</summary>
    public static ColourScale For(params Raster[] fields)
    {
        double[] values = [.. fields.SelectMany(field => field.Known).DefaultIfEmpty()];
        var (min, max) = (values.Min(), values.Max());
        return fields[0].Name.StartsWith("temp", StringComparison.OrdinalIgnoreCase) ? new(new Maps.Thermal(), min, max)
            : Math.Min(-min, max) > 0.01 * (max - min) ? Centred(Math.Max(-min, max))
            : new(new Maps.Viridis(), min, max);
    }

    public static ColourScale Centred(double limit) => new(new Maps.Balance(), -limit, limit);

    /// <summary>Centred, and saturated in the few cells at walls and corners whose values would leave all the others pale.</summary>
    public static ColourScale CentredOnMost(Raster field)
    {
        double[] sizes = [.. field.Known.Select(Math.Abs).DefaultIfEmpty().Order()];
        double most = sizes[(int)(0.95 * sizes.Length)];
        return Centred(most > 0 ? most : sizes[^1]);
    }

    public Color Of(double value) =>
        double.IsNaN(value) ? Theme.NotANumber : colours[(int)Math.Clamp((value - Min) / (Max - Min) * Bands, 0, Bands - 1)];

    public ScottPlot.Range GetRange() => new(Min, Max);
}
