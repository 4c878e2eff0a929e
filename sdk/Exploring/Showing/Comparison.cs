using System.Net;
using LabCourse.Analysis;
using LabCourse.Plots;

namespace LabCourse.Exploring;

/// <summary>How two results differ. It displays as panels of the field that differs most, and a table of all.</summary>
public sealed class Comparison : IWebContent
{
    private readonly Analysis.Comparison comparison;

    internal Comparison(Analysis.Comparison comparison) => this.comparison = comparison;

    /// <summary>Whether every field is within the tolerance.</summary>
    public bool Agrees => comparison.Passed;

    /// <summary>The relative L2 difference of velocity, pressure, temperature or a scalar.</summary>
    public double Difference(string field) => comparison.Fields.FirstOrDefault(compared => compared.Name == field)?.RelativeL2
        ?? throw new LabException($"No field '{field}' was compared.\n{this}");

    /// <inheritdoc/>
    public string ToHtml() =>
        (ComparisonPicture.Png(comparison) is { } png ? Note.Image(png, "Expected, actual and their difference") : "")
        + $"<pre style=\"white-space: pre-wrap\">{WebUtility.HtmlEncode(ToString())}</pre>";

    /// <summary>What <c>labcourse compare</c> would print.</summary>
    public override string ToString() => ComparisonReport.Text(comparison);
}
