using System.Diagnostics;

namespace LabCourse.Mpi;

/// <summary>Why a process ends the job.</summary>
/// <param name="Message">For the user.</param>
/// <param name="Status">The exit status.</param>
internal sealed record LastWords(string Message, int Status);

/// <summary>Thrown on rank 0, when it hears that another rank has failed.</summary>
internal sealed class RankFailedException(LastWords words) : Exception(words.Message)
{
    public LastWords Words => words;
}

/// <summary>
/// The real back end. It starts every call in its non-blocking form and does the waiting itself, since a library's own wait
/// spins: that starves the other ranks where they share a core, and would keep rank 0 from hearing of a failure.
/// </summary>
/// <param name="mpi">The library.</param>
/// <param name="communicator">Its handle for these ranks.</param>
/// <param name="failures">Another one for all ranks, which carries nothing but last words.</param>
/// <param name="rank">This process's number.</param>
/// <param name="size">The number of ranks.</param>
internal sealed class NativeTransport(MpiLibrary mpi, nint communicator, nint failures, int rank, int size)
    : Transport(rank, size)
{
    private static readonly TimeSpan YieldAfter = TimeSpan.FromMicroseconds(20), SleepAfter = TimeSpan.FromMilliseconds(20);

    /// <summary>The lowest ranks among themselves; null on the others. Every rank must call it.</summary>
    public NativeTransport? FirstRanks(int count)
    {
        // The library's own call would spin, on the cores of the ranks that are still at work.
        Barrier();
        nint part = mpi.Split(communicator, Rank < count ? 0 : 1);
        return Rank < count ? new NativeTransport(mpi, part, failures, Rank, count) : null;
    }

    /// <summary>Tells rank 0 of this rank's failure, and gives it some time to end the job.</summary>
    public void Report(LastWords words, TimeSpan patience)
    {
        var text = new Staging();
        text.Hold([.. words.Message.Select(letter => (double)letter)]);
        nint request = mpi.Start(isSend: true, text, 0, words.Status, failures);
        var clock = Stopwatch.StartNew();
        for (bool sent = false; clock.Elapsed < patience; Thread.Sleep(10))
            sent = sent || mpi.Test(request, isReceive: false) is not null;
        GC.KeepAlive(text);
    }

    protected override void Start(Transfer transfer) =>
        transfer.Handle = mpi.Start(transfer.IsSend, transfer.Data, transfer.Peer, transfer.Tag, communicator);

    protected override void Await(string call, ReadOnlySpan<Transfer> transfers)
    {
        foreach (var transfer in transfers)
            if (!transfer.IsDone)
                (transfer.Status, transfer.IsDone) = (Poll(transfer.Handle, !transfer.IsSend, listen: Rank == 0), true);
    }

    protected override void Meet(Collective call, Staging values, Staging outcome)
    {
        if (call.Kind == CollectiveKind.Bcast)
            outcome.Hold(values.Values);
        Poll(mpi.Start(call, values, outcome, communicator), isReceive: false, listen: Rank == 0);
    }

    private MpiStatus Poll(nint request, bool isReceive, bool listen)
    {
        for (long start = Stopwatch.GetTimestamp(); ;)
        {
            if (mpi.Test(request, isReceive) is { } status)
                return status;
            var waited = Stopwatch.GetElapsedTime(start);
            if (waited > SleepAfter)
            {
                if (listen && mpi.Probe(failures) is { } notice)
                    throw Hear(notice);
                Thread.Sleep(1);
            }
            else if (waited > YieldAfter)
                Thread.Yield();
        }
    }

    private RankFailedException Hear(MpiStatus notice)
    {
        var text = new Staging();
        text.Reserve(notice.Count);
        Poll(mpi.Start(isSend: false, text, notice.Source, notice.Tag, failures), isReceive: true, listen: false);
        return new RankFailedException(
            new LastWords(string.Concat(text.Values.ToArray().Select(letter => (char)letter)), notice.Tag));
    }
}
