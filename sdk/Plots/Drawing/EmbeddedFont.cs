using ScottPlot;
using SkiaSharp;

namespace LabCourse.Plots;

/// <summary>The font inside this assembly. On a machine with no fonts, ScottPlot would silently draw no text.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private const string Family = "LabCourse Inter";

    private static readonly Lazy<bool> Installed = new(() =>
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = Family;
        return true;
    });

    /// <summary>Makes it the default of every plot that is created from now on.</summary>
    public static void Install() => _ = Installed.Value;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, weight is FontWeight.SemiBold or FontWeight.Bold, italic: false);

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic)
    {
        if (fontName != Family)
            return null;
        using var file =
            typeof(EmbeddedFont).Assembly.GetManifestResourceStream(bold ? "Inter-SemiBold.ttf" : "Inter-Regular.ttf");
        using var data = SKData.Create(file);
        return SKTypeface.FromData(data);
    }
}
