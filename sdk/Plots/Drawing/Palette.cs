using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace LabCourse.Plots;

/// <summary>
/// The 256 commonest colours. Our pictures are flat bands on white, which the usual quantizers would average with the lines'
/// fringes: the paper would turn grey, and a film would flicker.
/// </summary>
internal static class Palette
{
    public static PaletteQuantizer Of(Image<Rgba32> image)
    {
        Dictionary<uint, int> counts = [];
        foreach (ImageFrame<Rgba32> frame in image.Frames)
            frame.ProcessPixelRows(rows =>
            {
                for (int y = 0; y < rows.Height; y++)
                    Count(MemoryMarshal.Cast<Rgba32, uint>(rows.GetRowSpan(y)), counts);
            });
        Color[] colours =
            [.. counts.OrderByDescending(count => count.Value).Take(256).Select(count => new Color(new Rgba32(count.Key)))];
        return new PaletteQuantizer(colours, new QuantizerOptions { Dither = null });
    }

    private static void Count(ReadOnlySpan<uint> row, Dictionary<uint, int> counts)
    {
        while (!row.IsEmpty)
        {
            int run = row.IndexOfAnyExcept(row[0]) is var end and >= 0 ? end : row.Length;
            counts[row[0]] = counts.GetValueOrDefault(row[0]) + run;
            row = row[run..];
        }
    }
}
