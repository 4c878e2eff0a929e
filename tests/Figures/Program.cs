using LabCourse.Figures;
using LabCourse.Formats;
using LabCourse.Tests;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

foreach (var (worksheet, name, sketch) in Stencils.All())
    Write(worksheet, $"{name}.svg", System.Text.Encoding.UTF8.GetBytes(sketch.ToString()));
foreach (var (worksheet, name, figure) in Results.All())
    Write(worksheet, $"{name}.png", WithPalette(figure.Png()));

static void Write(string worksheet, string file, byte[] bytes)
{
    AtomicFile.WriteBytes(Repository.PathOf("worksheets", worksheet, "figures", file), bytes);
    Console.WriteLine(Invariant($"worksheets/{worksheet}/figures/{file}: {bytes.Length / 1000} kB"));
}

// Every kit carries the figures, and a palette halves their size.
static byte[] WithPalette(byte[] png)
{
    using var image = Image.Load(png);
    using var smaller = new MemoryStream();
    image.SaveAsPng(smaller, new PngEncoder
    {
        ColorType = PngColorType.Palette,
        Quantizer = new WuQuantizer(new QuantizerOptions { Dither = null }),
        FilterMethod = PngFilterMethod.None,
        CompressionLevel = PngCompressionLevel.BestCompression,
    });
    return smaller.ToArray();
}
