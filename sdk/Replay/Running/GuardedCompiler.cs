using System.Collections.Concurrent;

namespace LabCourse.Checks;

/// <summary>
/// Compiles submissions outside the grader, since source alone can overflow the compiler's stack, fill its memory or keep it
/// busy for hours. A compiler takes seconds to warm up, so each is kept for the next submission; none runs a submission's code.
/// </summary>
internal static class GuardedCompiler
{
    private static readonly TimeSpan CpuLimit = TimeSpan.FromSeconds(60), Patience = TimeSpan.FromSeconds(1);
    private static readonly ResourceLimits Limits = new() { MemoryBytes = 1024 * ResourceLimits.Megabyte };
    private static readonly ConcurrentDictionary<Sandbox, BlockingCollection<GuardedProcess>> Idle = new();

    public static Compiled Compile(SourceFile[] files, Sandbox sandbox, Adaptation? adaptation = null)
    {
        var compiler = TakeWarm(sandbox) ?? sandbox.Start(WorkerRunner.LaunchWith(Limits));
        try
        {
            Reply reply;
            using (compiler.Watch(CpuLimit, CpuLimit))
            {
                Frames.Write(compiler.Input, new Request(Compile: files, Adaptation: adaptation));
                reply = Frames.Read<Reply>(compiler.Output);
            }

            Idle[sandbox].Add(compiler);
            return reply.Compiled!;
        }
        catch (IOException)
        {
            // It may be alive still, with a reply too large to accept.
            compiler.Dispose();
            return new Compiled(null, [Explain(compiler.WaitForExit(), compiler.Errors)]);
        }
    }

    /// <summary>A busy one is usually done in a moment, far sooner than a new one would be.</summary>
    private static GuardedProcess? TakeWarm(Sandbox sandbox)
    {
        bool isFirst = Idle.TryAdd(sandbox, []);
        return !isFirst && Idle[sandbox].TryTake(out var warm, Patience) && warm.Verdict is null ? warm : null;
    }

    private static Failure Explain(Verdict verdict, string lastWords)
    {
        bool isTooDeep = lastWords.Contains("Stack overflow") || lastWords.Contains(nameof(InsufficientExecutionStackException));

        // Any other crash is our fault, and must not become anybody's grade.
        if (!isTooDeep && verdict.Status == CheckStatus.Crashed && (verdict.Ending == Ending.Exited || lastWords != ""))
            throw new InvalidOperationException($"The compiler {verdict.Description}: {lastWords}");
        string what = isTooDeep ? "ran out of stack" : verdict.Description;
        return new Failure(
            CheckStatus.CompileError, $"The compiler {what} on this code. Look for a huge constant, or for very deep nesting.");
    }
}
