using LabCourse.Plots;

namespace LabCourse.Grading;

/// <summary>Puts a grading's stored pictures into a page.</summary>
internal static class PagePictures
{
    public static void AddImage(this HtmlPage page, AttachmentStore pictures, string name, string description) =>
        page.AddImage(pictures.DataUri(name), description);

    /// <summary>Shows a picture that <see cref="DefineShared"/> stores once for the whole page.</summary>
    public static void AddShared(this HtmlPage page, string name, string description) =>
        page.Add($"<div class=\"picture {ClassOf(name)}\" role=\"img\" aria-label=\"{description}\"></div>");

    public static void DefineShared(this HtmlPage page, AttachmentStore pictures, IEnumerable<string> names)
    {
        page.AddHtml("<style>");
        foreach (string name in names.Distinct())
            page.AddHtml($".{ClassOf(name)} {{ content: url({pictures.DataUri(name)}); }}");
        page.AddHtml("</style>");
    }

    private static string ClassOf(string picture) => "p" + Path.GetFileNameWithoutExtension(picture);
}
