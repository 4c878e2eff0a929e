namespace LabCourse.Tests;

/// <summary>How an attempt to read ended, and what it allocated.</summary>
public sealed record Reading(Exception? Error, long Bytes)
{
    // The smallest that a supported system gives a thread.
    private const int StackBytes = 1 << 20;

    // Against hangs only: what is guarded takes a second or less.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>On a small stack. A read that doesn't end has a <see cref="TimeoutException"/> for its error.</summary>
    public static Reading Of(Action read)
    {
        Reading? reading = null;
        var thread = new Thread(() => reading = OnThisThread(read), StackBytes) { IsBackground = true };
        thread.Start();
        return thread.Join(Patience) ? reading! : new Reading(new TimeoutException("It never ended."), 0);
    }

    internal static Reading OnThisThread(Action read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var error = Xunit.Record.Exception(read);
        return new Reading(error, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
