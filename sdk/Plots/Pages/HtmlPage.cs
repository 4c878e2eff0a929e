using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security;
using System.Text;
using LabCourse.Formats;

namespace LabCourse.Plots;

/// <summary>An interpolated string whose literal parts are markup, and whose holes can only ever be text.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder html = new(literalLength + 16 * formattedCount);

    public static string Escaped(string? text) => SecurityElement.Escape(PlainText.Lines(text ?? ""));

    public void AppendLiteral(string markup) => html.Append(markup);

    public void AppendFormatted(string? text) => html.Append(Escaped(text));

    public void AppendFormatted(double number) => html.Append(PlainText.Points(number));

    public void AppendFormatted(int number) => html.Append(number.ToString(CultureInfo.InvariantCulture));

    public override string ToString() => html.ToString();
}

/// <summary>A page that needs no other file, and is streamed to disk as it is written.</summary>
internal sealed class HtmlPage(TextWriter writer)
{
    /// <summary>A report, which runs no script.</summary>
    public static void Write(string path, string title, Action<HtmlPage> body) => AtomicFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        var page = new HtmlPage(writer);
        page.Open(title, style.ReadToEnd().ReplaceLineEndings("\n"), mayRunScripts: false);
        body(page);
        page.Close();
    });

    /// <summary>A page round HTML of our own making, which may hold scripts.</summary>
    public static string Around(string html, string title, string style = "")
    {
        using var writer = new StringWriter { NewLine = "\n" };
        var page = new HtmlPage(writer);
        page.Open(title, style, mayRunScripts: true);
        page.AddHtml(html);
        page.Close();
        return writer.ToString();
    }

    public void Add(Markup markup) => AddHtml(markup.ToString());

    /// <summary>Nothing in it is escaped, so it must hold no user's text.</summary>
    public void AddHtml(string html) => writer.WriteLine(html);

    public void AddImage(string dataUri, string description) =>
        AddHtml($"<img class=\"picture\" src=\"{dataUri}\" alt=\"{Markup.Escaped(description)}\">");

    public void AddPng(byte[] png, string description) =>
        AddImage($"data:image/png;base64,{Convert.ToBase64String(png)}", description);

    private void Open(string title, string style, bool mayRunScripts)
    {
        Add($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            """);
        if (!mayRunScripts)
            Add($"""
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
                """);
        Add($"<title>{title}</title>");
        AddHtml($"<style>\n{style}</style>\n</head>\n<body>");
    }

    private void Close() => AddHtml("</body>\n</html>");
}
