using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security;
using System.Text;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <summary>An interpolated string whose literal parts are markup, and whose holes can only ever be text.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder html = new(literalLength + 16 * formattedCount);

    public void AppendLiteral(string markup) => html.Append(markup);

    public void AppendFormatted(string? text) => html.Append(SecurityElement.Escape(PlainText.Lines(text ?? "")));

    public void AppendFormatted(double number) => html.Append(PlainText.Points(number));

    public void AppendFormatted(int number) => html.Append(number.ToString(CultureInfo.InvariantCulture));

    public override string ToString() => html.ToString();
}

/// <summary>A page that needs no other file, runs no script, and is streamed to disk as it is written.</summary>
internal sealed class HtmlPage(TextWriter writer)
{
    private static readonly string Style = Templates.Read("page.css");

    public static void Write(string path, string title, Action<HtmlPage> body) => AtomicFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        var page = new HtmlPage(writer);
        page.Add($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{title}</title>
            """);
        writer.WriteLine($"<style>\n{Style}</style>\n</head>\n<body>");
        body(page);
        writer.WriteLine("</body>\n</html>");
    });

    public void Add(Markup markup) => writer.WriteLine(markup.ToString());

    public void AddImage(PictureStore pictures, string name, string description)
    {
        writer.Write($"<img class=\"picture\" src=\"{pictures.DataUri(name)}\"");
        Add($" alt=\"{description}\">");
    }

    public void AddPng(byte[] png, string description) =>
        Add($"<img class=\"picture\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\" alt=\"{description}\">");

    /// <summary>Shows a picture that <see cref="DefineShared"/> stores once for the whole page.</summary>
    public void AddShared(string name, string description) =>
        Add($"<div class=\"picture {ClassOf(name)}\" role=\"img\" aria-label=\"{description}\"></div>");

    public void DefineShared(PictureStore pictures, IEnumerable<string> names)
    {
        writer.WriteLine("<style>");
        foreach (string name in names.Distinct())
            writer.WriteLine($".{ClassOf(name)} {{ content: url({pictures.DataUri(name)}); }}");
        writer.WriteLine("</style>");
    }

    private static string ClassOf(string picture) => "p" + Path.GetFileNameWithoutExtension(picture);
}
