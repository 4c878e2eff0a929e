using LabCourse.Formats;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.PixelFormats;
using SkiaSharp;

namespace LabCourse.Plots;

/// <summary>A series of results as moving pictures. A field keeps its colours from the first frame to the last.</summary>
/// <param name="Frames">Each is read only when it is drawn, so that a long series needn't fit into memory.</param>
internal sealed record Film(IReadOnlyList<Func<GridData>> Frames)
{
    public const int DefaultMostFrames = 100;

    /// <summary>How long a frame is shown, in the hundredths of a second that a GIF counts.</summary>
    public const int FrameDelay = 10;

    private const int FramesForTheScale = 12;

    /// <summary>A longer series is thinned out evenly.</summary>
    public int MostFrames { get; init; } = DefaultMostFrames;

    /// <summary>
    /// A GIF shows the first of them. By default: temperature, speed, vorticity and pressure, as far as there are.
    /// </summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    public Overlay? Overlay { get; init; }

    public SKSizeI Room { get; init; } = FieldPicture.DefaultRoom;

    public static bool CanSave(string path) => Path.GetExtension(path).ToLowerInvariant() is ".gif" or ".html";

    public IReadOnlyList<string> FieldsToShow() => Fields.Count > 0
        ? Fields
        : [.. new ResultFields(Frames[^1]()).Names.Except(["u", "v"]).DefaultIfEmpty(ResultFields.Speed).Take(4)];

    public IEnumerable<FieldPicture> Pictures(string field)
    {
        var scale = ColourScale.For([.. Evenly(FramesForTheScale).Select(frame => FieldPicture.Of(frame(), field).Field)]);
        foreach (var (number, frame) in Evenly(MostFrames).Index())
        {
            var picture = FieldPicture.Of(frame(), field, Overlay);
            string title = picture.Title.Length > 0 ? picture.Title : Invariant($"frame {number + 1}");
            yield return picture with { Scale = scale, Room = Room, Title = title };
        }
    }

    /// <summary>A GIF, or a page with the player, as the name's ending says.</summary>
    public void Save(string path)
    {
        if (path.EndsWith(".gif", StringComparison.OrdinalIgnoreCase))
            AtomicFile.WriteBytes(path, Gif());
        else
            AtomicFile.WriteText(path, Player.Page(this, Path.GetFileNameWithoutExtension(path)));
    }

    public byte[] Gif()
    {
        var pictures = Pictures(FieldsToShow()[0]);
        var size = pictures.First().Size;
        using var gif = new Image<Rgba32>(size.Width, size.Height);
        foreach (var picture in pictures)
        {
            if (picture.Size != size)
                throw new InputException("The series", "Its frames cover different domains.", "Keep one run to a folder.");
            using var image = picture.Pixels();
            gif.Frames.AddFrame(image.Frames.RootFrame).Metadata.GetGifMetadata().FrameDelay = FrameDelay;
        }

        gif.Frames.RemoveFrame(0);
        gif.Metadata.GetGifMetadata().RepeatCount = 0;
        using var bytes = new MemoryStream();
        gif.SaveAsGif(bytes, new GifEncoder { ColorTableMode = GifColorTableMode.Global, Quantizer = Palette.Of(gif) });
        return bytes.ToArray();
    }

    /// <summary>With the last, and unless there is only one, the first.</summary>
    private IEnumerable<Func<GridData>> Evenly(int most)
    {
        int count = Math.Min(most, Frames.Count);
        return count == 1
            ? [Frames[^1]]
            : Enumerable.Range(0, count).Select(k => Frames[(int)Math.Round(k * (Frames.Count - 1.0) / (count - 1))]);
    }
}
