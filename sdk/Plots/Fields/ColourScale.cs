using LabCourse.Formats;
using ScottPlot;
using Maps = ScottPlot.Colormaps;

namespace LabCourse.Plots;

/// <summary>
/// A perceptual colour map over a range. Keep one to give several pictures, or an animation's frames, the same colours.
/// </summary>
internal sealed class ColourScale : IHasColorAxis, IColormap
{
    // Bands show the shape of a smooth field as contours would, and make its PNG several times smaller. An odd
    // number has one at 0.
    private const int Bands = 31;

    private readonly Color[] colours;

    public ColourScale(IColormap map, double min, double max)
    {
        (min, max) = (Math.Clamp(min, -Theme.Largest, Theme.Largest), Math.Clamp(max, -Theme.Largest, Theme.Largest));
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        double margin = max - min > 1e-9 * size ? 0 : size / 100;
        (Min, Max) = size < 1 / Theme.Largest ? (0, 1) : (min - margin, max + margin);
        Name = map.Name;
        colours = [.. Enumerable.Range(0, Bands).Select(band => map.GetColor((band + 0.5) / Bands))];
    }

    public double Min { get; }

    public double Max { get; }

    public string Name { get; }

    /// <summary>The colour bar shows the same bands as the field.</summary>
    public IColormap Colormap => this;

    /// <summary>Whether thin lines show better in black than in white.</summary>
    public bool IsLight => colours[Bands / 2].Luminance > 0.7;

    /// <summary>Cold to hot for a temperature, centred on 0 for values of both signs, and otherwise dark to bright.</summary>
    public static ColourScale For(params Raster[] fields)
    {
        string name = fields[0].Name;
        double[] values = [.. fields.SelectMany(field => field.Known).DefaultIfEmpty().Order()];

        // These two peak in a few cells at walls and corners, which would leave all the others pale.
        int saturated = name is GridData.Pressure or ResultFields.Vorticity ? values.Length / 50 : 0;
        if (values[saturated] == values[^(saturated + 1)])
            saturated = 0;
        double min = values[saturated], max = values[^(saturated + 1)], limit = Math.Max(-min, max);
        return name == GridData.Temperature ? new(new Maps.Thermal(), min, max)
            : Math.Min(-min, max) > 0.01 * limit ? new(new Maps.Balance(), -limit, limit)
            : new(new Maps.Viridis(), min, max);
    }

    /// <summary>Values that divide the range evenly.</summary>
    public double[] Levels(int count) => [.. Enumerable.Range(1, count).Select(n => double.Lerp(Min, Max, n / (count + 1.0)))];

    public Color Of(double value) => double.IsNaN(value) ? Theme.NotANumber : GetColor((value - Min) / (Max - Min));

    public Color GetColor(double position) => colours[(int)Math.Clamp(position * Bands, 0, Bands - 1)];

    public ScottPlot.Range GetRange() => new(Min, Max);
}
