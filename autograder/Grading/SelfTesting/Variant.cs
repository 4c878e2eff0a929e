using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>A catalogued mistake or a valid alternative: a small change to the reference's solution of one exercise.</summary>
/// <param name="IsMistake">Whether it must fail, rather than get full marks.</param>
/// <param name="Exercise">The exercise whose method it changes.</param>
/// <param name="What">What its author did, as a sentence.</param>
/// <param name="Place">Its file and line.</param>
internal sealed record Variant(bool IsMistake, Exercise Exercise, string What, string Place)
{
    /// <summary>Made one after the other, inside the method's body.</summary>
    public IReadOnlyList<Edit> Edits { get; init; } = [];

    /// <summary>Statements that replace the method's own.</summary>
    public string? Body { get; init; }

    /// <summary>Fields and methods that are added to the class.</summary>
    public string Members { get; init; } = "";

    public IReadOnlyList<SourceFile> Files { get; init; } = [];

    /// <summary>How a mistake must fail.</summary>
    public CheckStatus Status { get; init; } = CheckStatus.Wrong;

    /// <summary>What a mistake's diagnosis must contain.</summary>
    public IReadOnlyList<string> Says { get; init; } = [];

    public IReadOnlyList<string> NeverSays { get; init; } = [];

    /// <summary>Scenarios that a mistake must fail even if they don't wait for it, or that an alternative must pass.</summary>
    public IReadOnlyList<GradedScenario> Scenarios { get; init; } = [];

    /// <summary>Whether a team of <c>labcourse demo</c> hands it in.</summary>
    public bool InDemo { get; init; }

    public override string ToString() => $"{Place}: {Exercise.Id} {What}";
}

/// <param name="Find">Its white space matches any other.</param>
/// <param name="Replace">What takes its place.</param>
/// <param name="Times">How often it must match, so that a change to the solution can't go unnoticed.</param>
internal sealed record Edit(string Find, string Replace, int Times = 1);
