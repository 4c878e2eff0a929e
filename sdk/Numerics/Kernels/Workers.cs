using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace LabCourse;

internal interface IJob
{
    void Run(int first, int last);
}

/// <summary>
/// Threads that share the rows of a job with its caller. Each begins with its own share, which is still in its cache, and
/// then takes what others haven't begun. So nobody waits for a thread that a busy machine isn't running.
/// </summary>
internal sealed class Workers : IDisposable
{
    private const int ChunksPerThread = 4;
    private const int ClaimSpacing = 8; // a cache line for each claim
    private static readonly TimeSpan SpinTime = TimeSpan.FromMicroseconds(20);
    private static readonly TimeSpan YieldTime = TimeSpan.FromMicroseconds(500);

    [ThreadStatic]
    private static int current;

    private readonly object gate = new();
    private readonly int chunks;
    private readonly long[] claims;
    private IJob? job;
    private int rows;
    private long round;
    private int unfinished;
    private int sleepers;
    private volatile bool disposed;
    private ExceptionDispatchInfo? failure;

    public Workers(int threads)
    {
        chunks = threads * ChunksPerThread;
        claims = new long[chunks * ClaimSpacing];
        for (int number = 1; number < threads; number++)
            new Thread(Serve) { IsBackground = true, Name = "kernels" }.Start(number);
    }

    /// <summary>The running thread's number, for picking scratch memory. The caller's is 0.</summary>
    public static int Current => current;

    public void Run(IJob next, int rowCount)
    {
        (job, rows, unfinished) = (next, rowCount, chunks);
        long started = Interlocked.Increment(ref round);
        WakeSleepers();
        TakeChunks(started, 0);
        for (long since = Stopwatch.GetTimestamp(); Volatile.Read(ref unfinished) > 0;)
            if (!Pause(since))
                SleepUntil(started, caller: true);
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        disposed = true;
        lock (gate)
            Monitor.PulseAll(gate);
    }

    /// <summary>Spins at first and then yields. False once the wait has been so long that sleeping is cheaper.</summary>
    private static bool Pause(long since)
    {
        var waited = Stopwatch.GetElapsedTime(since);
        if (waited < SpinTime)
            Thread.SpinWait(2);
        else
            Thread.Yield();
        return waited < YieldTime;
    }

    private void Serve(object? number)
    {
        current = (int)number!;
        for (long seen = 0; !disposed;)
        {
            for (long since = Stopwatch.GetTimestamp(); Volatile.Read(ref round) == seen && !disposed;)
                if (!Pause(since))
                    SleepUntil(seen, caller: false);
            seen = Volatile.Read(ref round);
            TakeChunks(seen, current);
        }
    }

    // Every chunk is claimed once in each round, so a thread that comes late with an old round's number gets none.
    private void TakeChunks(long claim, int thread)
    {
        int own = thread * ChunksPerThread;
        for (int n = 0; n < chunks; n++)
        {
            // Others' chunks are taken from the far end, where their owners come last.
            int chunk = (own + (n < ChunksPerThread ? n : chunks + ChunksPerThread - 1 - n)) % chunks;
            ref long claimed = ref claims[chunk * ClaimSpacing];
            if (Volatile.Read(ref claimed) != claim - 1
                || Interlocked.CompareExchange(ref claimed, claim, claim - 1) != claim - 1)
                continue;
            try
            {
                job!.Run((int)((long)rows * chunk / chunks) + 1, (int)((long)rows * (chunk + 1) / chunks));
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }

            if (Interlocked.Decrement(ref unfinished) == 0 && thread != 0)
                WakeSleepers();
        }
    }

    /// <summary>The caller sleeps until its round is finished, and a worker until the next one starts.</summary>
    private void SleepUntil(long seen, bool caller)
    {
        lock (gate)
        {
            Interlocked.Increment(ref sleepers);
            while (caller ? Volatile.Read(ref unfinished) > 0 : Volatile.Read(ref round) == seen && !disposed)
                Monitor.Wait(gate);
            Interlocked.Decrement(ref sleepers);
        }
    }

    private void WakeSleepers()
    {
        if (Volatile.Read(ref sleepers) > 0)
            lock (gate)
                Monitor.PulseAll(gate);
    }
}
