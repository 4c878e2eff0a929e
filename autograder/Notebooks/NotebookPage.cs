using System.Net;
using LabCourse.Formats;
using LabCourse.Plots;
using Markdig;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace LabCourse.Notebooks;

/// <summary>A notebook and its outputs as one page that needs no other file and no network.</summary>
internal static class NotebookPage
{
    private static readonly MarkdownPipeline Dialect = new MarkdownPipelineBuilder().UsePipeTables().UseMathematics().Build();

    public static string Of(NotebookFile notebook, string title)
    {
        using var style = new StreamReader(typeof(NotebookPage).Assembly.GetManifestResourceStream("notebook.css")!);
        return HtmlPage.Around(string.Join('\n', notebook.Cells.Select(Cell)), title, style.ReadToEnd());
    }

    private static string Cell(NotebookCell cell) =>
        cell.IsMarkdown ? Prose(cell.Source)
        : cell.IsCode ? $"<pre class=\"code\">{Code(cell.Source)}</pre>\n{string.Concat(cell.Outputs.Select(Output))}"
        : $"<pre>{Text(cell.Source)}</pre>";

    private static string Prose(string markdown)
    {
        using var html = new StringWriter { NewLine = "\n" };
        var renderer = new HtmlRenderer(html);
        Dialect.Setup(renderer);
        renderer.ObjectRenderers.Insert(0, new InlineFormula());
        renderer.ObjectRenderers.Insert(0, new BlockFormula());
        try
        {
            renderer.Render(Markdown.Parse(markdown, Dialect));
            return html.ToString();
        }
        catch (ArgumentException)
        {
            // Markdig gives up on text that is nested too deeply.
            return $"<pre>{Text(markdown)}</pre>";
        }
    }

    private static string Code(string source) => string.Concat(SyntaxFactory.ParseTokens(source).Select(token =>
    {
        string? kind = SyntaxFacts.IsKeywordKind(token.Kind()) || token.Text == "var" ? "keyword"
            : token.IsKind(SyntaxKind.NumericLiteralToken) ? "number"
            : token.Text.Contains('"') ? "text"
            : null;
        return Comments(token.LeadingTrivia) + Marked(token.Text, kind) + Comments(token.TrailingTrivia);
    }));

    private static string Comments(SyntaxTriviaList trivia) => string.Concat(
        trivia.Select(piece => Marked(piece.ToFullString(), string.IsNullOrWhiteSpace(piece.ToFullString()) ? null : "comment")));

    private static string Marked(string text, string? kind) =>
        kind is null ? Text(text) : $"<span class=\"{kind}\">{Text(text)}</span>";

    private static string Output(CellOutput output) => $"<div class=\"output\">{output switch
    {
        CellOutput.Printed printed => $"<pre class=\"{printed.Stream}\">{Text(printed.Text)}</pre>",
        CellOutput.Failed failed => $"<pre class=\"stderr\">{Text(failed.Message)}</pre>",
        CellOutput.Shown shown => Richest(shown.Forms),
        _ => "",
    }}</div>\n";

    /// <summary>The notebook's code has run on this machine, so its HTML is trusted as well.</summary>
    private static string Richest(IReadOnlyDictionary<string, string> forms)
    {
        string plain = Text(forms.GetValueOrDefault("text/plain") ?? forms.Values.First());
        if (forms.TryGetValue("image/png", out string? png))
            return $"<img alt=\"{(forms.Count > 1 ? plain : "")}\" src=\"data:image/png;base64,{Text(png)}\">";
        return forms.GetValueOrDefault("text/html") ?? forms.GetValueOrDefault("image/svg+xml")
            ?? (forms.TryGetValue("text/markdown", out string? markdown) ? Prose(markdown) : $"<pre>{plain}</pre>");
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private sealed class InlineFormula : HtmlObjectRenderer<MathInline>
    {
        protected override void Write(HtmlRenderer renderer, MathInline obj) =>
            renderer.Write(MathMarkup.Of(obj.Content.ToString(), isBlock: obj.DelimiterCount == 2));
    }

    private sealed class BlockFormula : HtmlObjectRenderer<MathBlock>
    {
        protected override void Write(HtmlRenderer renderer, MathBlock obj) =>
            renderer.WriteLine(MathMarkup.Of(obj.Lines.ToString(), isBlock: true));
    }
}
