namespace LabCourse.Grading;

internal enum SelfTestDepth
{
    /// <summary>Exercises only: no scenario runs, and no kit is built.</summary>
    Quick,

    /// <summary>An alternative whose outputs aren't the reference's runs the quickest scenario that uses it.</summary>
    Usual,

    /// <summary>The reference, and each such alternative, run every scenario.</summary>
    Full,
}

/// <param name="Seeds">Each draws its own trials; at least one.</param>
/// <param name="Depth">How much is spent on scenarios.</param>
internal sealed record SelfTestOptions(IReadOnlyList<int> Seeds, SelfTestDepth Depth = SelfTestDepth.Usual);
