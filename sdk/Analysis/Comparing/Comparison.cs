namespace LabCourse.Analysis;

/// <summary>How two results differ.</summary>
internal sealed record Comparison;
