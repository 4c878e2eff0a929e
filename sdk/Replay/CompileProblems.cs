namespace LabCourse.Checks;

internal static class CompileProblems
{
    /// <summary>A class or a helper that seems to be missing may have been cut out, and then that is what to mend.</summary>
    public static CheckResult Explain(this Compiled compiled, CheckResult result)
    {
        if (compiled.Problems is not [var first, ..])
            return result;
        if (result.Status == CheckStatus.Missing)
            return result with { Status = first.Status, Message = first.Message };

        bool lacksAName = result.Status == CheckStatus.CompileError
            && result.Message.Contains("(CS0103)", StringComparison.Ordinal);
        if (lacksAName && first.Message != result.Message)
            return result with { Message = $"{result.Message}\nThat may follow from {first.Message}" };
        return result;
    }
}
