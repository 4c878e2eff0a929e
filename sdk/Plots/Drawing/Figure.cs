using LabCourse.Formats;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using SkiaSharp;

namespace LabCourse.Plots;

/// <summary>A description of a picture. It is drawn when asked, on any thread.</summary>
internal abstract record Figure
{
    /// <summary>In pixels.</summary>
    public abstract SKSizeI Size { get; }

    public static Figure Row(params Figure[] parts) => new Panels(parts, SideBySide: true);

    public static Figure Column(params Figure[] parts) => new Panels(parts, SideBySide: false);

    public SKBitmap Bitmap()
    {
        var bitmap = new SKBitmap(Size.Width, Size.Height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        Draw(canvas);
        return bitmap;
    }

    public byte[] Png()
    {
        using var bitmap = Bitmap();
        using var pixels = bitmap.PeekPixels();

        // Flat bands of colour compress best, and fastest, as they are.
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 6));
        return png?.ToArray() ?? throw new InvalidOperationException("Skia could not encode the picture.");
    }

    /// <summary>With a palette, which halves the size: for pictures that are committed or embedded.</summary>
    public byte[] SmallPng()
    {
        using var image = Pixels();
        using var png = new MemoryStream();
        image.SaveAsPng(png, new PngEncoder
        {
            ColorType = PngColorType.Palette,
            BitDepth = PngBitDepth.Bit8,
            Quantizer = Palette.Of(image),
            FilterMethod = PngFilterMethod.None,
        });
        return png.ToArray();
    }

    public Image<Rgba32> Pixels()
    {
        using var bitmap = Bitmap();
        return Image.LoadPixelData<Rgba32>(bitmap.GetPixelSpan(), bitmap.Width, bitmap.Height);
    }

    public void Save(string path) => AtomicFile.WriteBytes(path, Png());

    /// <summary>Draws from the canvas's origin.</summary>
    protected abstract void Draw(SKCanvas canvas);

    private sealed record Panels(Figure[] Parts, bool SideBySide) : Figure
    {
        public override SKSizeI Size => SideBySide
            ? new(Parts.Sum(part => part.Size.Width), Parts.Max(part => part.Size.Height))
            : new(Parts.Max(part => part.Size.Width), Parts.Sum(part => part.Size.Height));

        protected override void Draw(SKCanvas canvas)
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            foreach (var part in Parts)
            {
                part.Draw(canvas);
                canvas.Translate(SideBySide ? part.Size.Width : 0, SideBySide ? 0 : part.Size.Height);
            }
        }
    }
}
