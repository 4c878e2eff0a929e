using System.Runtime;
using System.Runtime.ExceptionServices;

namespace LabCourse.Mpi;

/// <summary>The embedded back end: each rank is a thread of this process, so that a debugger sees them all.</summary>
internal static class EmbeddedRanks
{
    public const int Most = 256;

    private const string RankKey = "LabCourse.Rank";

    /// <summary>Runs the body on every rank, and returns the results by rank.</summary>
    /// <exception cref="CommunicationException">The ranks' calls don't fit together.</exception>
    /// <exception cref="Exception">Whatever the lowest rank threw of those that failed by themselves.</exception>
    public static T[] Run<T>(int size, Func<Transport, T> body)
    {
        var world = new EmbeddedWorld(size);
        var abandon = new CancellationTokenSource();
        var results = new T[size];
        var failures = new Exception?[size];
        Thread[] threads = [.. Enumerable.Range(0, size).Select(rank =>
            new Thread(() => Live(rank)) { Name = Invariant($"rank {rank}"), IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        try
        {
            Array.ForEach(threads, thread => thread.Join());
        }
        catch (ThreadAbortException)
        {
            // A check has given up on a runaway loop, which must not live on in a rank.
            world.Stop("The run was given up.");
            abandon.Cancel();
            throw;
        }

        world.Dispose();
        abandon.Dispose();

        var failure = Array.Find(failures, error => error is not null && error.Message != world.Verdict)
            ?? Array.Find(failures, error => error is not null);
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        return world.Verdict is { } verdict ? throw new CommunicationException(verdict) : results;

        void Live(int rank)
        {
            try
            {
                var ranks = new EmbeddedTransport(world, rank, size);
#pragma warning disable SYSLIB0046
                ControlledExecution.Run(() => results[rank] = body(ranks), abandon.Token);
#pragma warning restore SYSLIB0046
                ranks.CheckAllWaitedFor();
            }
            catch (Exception error)
            {
                error.Data[RankKey] = rank;
                failures[rank] = error;
            }
            finally
            {
                world.End(rank, failures[rank] is not null);
            }
        }
    }

    public static void Run(int size, Action<Transport> body) => Run(size, ranks =>
    {
        body(ranks);
        return true;
    });

    /// <summary>The rank that threw this, if it came out of <see cref="Run{T}"/>.</summary>
    public static int? RankOf(Exception error) => error.Data[RankKey] as int?;

    private sealed class EmbeddedTransport(EmbeddedWorld world, int rank, int size) : Transport(rank, size)
    {
        protected override void Start(Transfer transfer) => world.Start(transfer);

        protected override void Await(string call, ReadOnlySpan<Transfer> transfers) => world.Await(Rank, call, transfers);

        protected override void Meet(Collective call, Staging values, Staging outcome) => world.Meet(Rank, call, values, outcome);
    }
}
