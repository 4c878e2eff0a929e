namespace LabCourse.Checks;

/// <summary>
/// What a notebook's first line loads. It holds this machine's paths, so that the notebook needn't, and it is all that the SDK
/// knows of .NET Interactive.
/// </summary>
internal static class SetupScript
{
    /// <summary>Relative to the notebook.</summary>
    public const string Name = ".labcourse/setup.csx";

    /// <param name="course">The folder with scenarios/; null in a kit.</param>
    /// <param name="live">Whether anyone watches while a cell runs.</param>
    public static string Text(string? course, bool live) => $$"""
        // Written by LabCourse for this machine.
        #r "{{Path.Combine(AppContext.BaseDirectory, "LabCourse.Exploring.dll")}}"
        using LabCourse.Exploring;
        using Microsoft.DotNet.Interactive;
        using Microsoft.DotNet.Interactive.Formatting;

        Formatter.Register<IDrawable>(value => Convert.ToBase64String(value.Plot().ToPng()), "image/png");
        Formatter.Register<IDrawable>(value => value.ToString(), "text/plain");
        Formatter.SetPreferredMimeTypesFor(typeof(IDrawable), "image/png", "text/plain");
        Formatter.Register<IWebContent>((value, writer) => writer.Write(value.ToHtml()), "text/html");
        Formatter.Register<IWebContent>(value => value.ToString(), "text/plain");
        Formatter.SetPreferredMimeTypesFor(typeof(IWebContent), "text/html", "text/plain");
        NotebookHost.Connect(
            // Not value.Display(), whose updates go to a display that was never shown.
            value => KernelInvocationContext.Current.Display(value).Update,
            isLive: {{(live ? "true" : "false")}},
            course: {{(course is null ? "null" : Literal(Path.GetFullPath(course)))}});
        Kernel.Current.AddMiddleware((command, context, next) =>
        {
            NotebookHost.BeginCell();
            return next(command, context);
        });

        """;

    private static string Literal(string text) => $"@\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
