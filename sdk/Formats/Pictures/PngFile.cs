using System.Buffers.Binary;
using System.Globalization;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace LabCourse.Formats;

/// <summary>A geometry drawn in a paint program. Its pixels are colours, 0xRRGGBB, as they look on white paper.</summary>
internal static class PngFile
{
    private const int SizeOffset = 16;

    // No pixel takes less than a bit, and deflate packs at most 1032 bytes into one.
    private const long MostPixelsInAByte = 8 * 1032;

    private static readonly PixelCode Colours = new(
        "colour",
        "\"#ff0000\" = \"wall\"",
        "paint it over",
        key => key is ['#', .. { Length: 6 } digits]
            && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int colour) ? colour : null,
        pixel => Invariant($"#{pixel:x6}"))
    {
        IsColour = true,
    };

    public static Picture Read(byte[] bytes, string path)
    {
        // The decoder takes a file that was cut among its pixels, and leaves the rest blank.
        if (bytes.AsSpan().LastIndexOf("IEND"u8) < SizeOffset + 8 || !bytes.AsSpan(SizeOffset - 4).StartsWith("IHDR"u8))
            throw Damaged(path);
        long width = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(SizeOffset));
        long height = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(SizeOffset + 4));
        Picture.RefuseSize(width, height, path);
        if (width * height > MostPixelsInAByte * bytes.Length)
            throw Damaged(path);

        using var image = Decode(bytes, path);
        int[] pixels = new int[image.Width * image.Height];
        for (int row = 0; row < image.Height; row++)
            for (int column = 0; column < image.Width; column++)
                pixels[row * image.Width + column] = OnWhite(image[column, row]);
        return new Picture(path, image.Width, image.Height, pixels, Colours);
    }

    private static Image<Rgba32> Decode(byte[] bytes, string path)
    {
        try
        {
            return Image.Load<Rgba32>(bytes, new PngDecoder { IgnoreMetadata = true });
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A damaged file surfaces as almost any type of exception.
            throw Damaged(path);
        }
    }

    private static InputException Damaged(string path) => new(path, "The PNG is damaged or cut short.", "Save it again.");

    private static int OnWhite(Rgba32 pixel)
    {
        int Blend(byte channel) => 255 - (255 - channel) * pixel.A / 255;
        return Blend(pixel.R) << 16 | Blend(pixel.G) << 8 | Blend(pixel.B);
    }
}
