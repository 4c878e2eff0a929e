using System.Net;

namespace LabCourse.Exploring;

/// <summary>A line of text, or whatever else has a plain and an HTML form.</summary>
internal sealed class Note(string text, string html) : IWebContent
{
    public static Note Empty { get; } = new("", "");

    public static Note Of(string text) => new(text, $"<p>{WebUtility.HtmlEncode(text)}</p>");

    public static string Image(byte[] png, string description) =>
        $"<img alt=\"{WebUtility.HtmlEncode(description)}\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">";

    public string ToHtml() => html;

    public override string ToString() => text;
}
