namespace LabCourse.Mpi;

/// <summary>
/// Matches the messages of ranks that are threads. A send is complete only once it is received, which MPI allows. The world
/// counts the ranks that can still act, so the last one to block knows that none ever will, and no timer is needed.
/// </summary>
internal sealed class EmbeddedWorld(int size) : IDisposable
{
    // About as long as putting a thread to sleep and waking it takes.
    private const int Spins = 200;

    private readonly Lock gate = new();
    private readonly Seat[] seats = [.. Enumerable.Range(0, size).Select(rank => new Seat(rank))];
    private readonly HashSet<Transfer> buffered = [];
    private readonly List<Seat> woken = new(size);
    private readonly int spins = size <= Environment.ProcessorCount ? Spins : 0;
    private string? waitsBeforeBuffering;
    private int running = size, meeting;
    private bool aRankFailed;
    private volatile string? verdict;

    /// <summary>Why the ranks were stopped, or what they left undone.</summary>
    public string? Verdict => verdict;

    public void Start(Transfer transfer)
    {
        using (new Turn(this))
        {
            var receiver = seats[transfer.IsSend ? transfer.Peer : transfer.Owner];
            var (partners, unmatched) =
                transfer.IsSend ? (receiver.Receives, receiver.Inbox) : (receiver.Inbox, receiver.Receives);
            for (int k = 0; k < partners.Count; k++)
            {
                var (send, receive) = transfer.IsSend ? (transfer, partners[k]) : (partners[k], transfer);
                if (!receive.Takes(send))
                    continue;
                partners.RemoveAt(k);
                Deliver(send, receive);
                return;
            }

            unmatched.Add(transfer);
        }
    }

    public void Await(int rank, string call, ReadOnlySpan<Transfer> transfers)
    {
        var seat = seats[rank];
        using (new Turn(this))
        {
            ThrowIfStopped();
            foreach (var transfer in transfers)
                if (!transfer.IsDone)
                    seat.Awaited.Add(transfer);
            if (seat.Awaited.Count == 0)
                return;
            seat.Call = call;
            Block(seat);
        }

        Sleep(seat);
    }

    public void Meet(int rank, Collective call, Staging values, Staging outcome)
    {
        var seat = seats[rank];
        using (new Turn(this))
        {
            ThrowIfStopped();
            seat.Meeting = (call, values, outcome);
            if (++meeting < seats.Length)
                Block(seat);
            else
            {
                CompleteMeeting(call);
                ThrowIfStopped();
                return;
            }
        }

        Sleep(seat);
    }

    /// <summary>
    /// After a failure the others go on until they are stuck, so that what is reported doesn't depend on timing.
    /// </summary>
    public void End(int rank, bool failed)
    {
        using (new Turn(this))
        {
            seats[rank].HasEnded = true;
            aRankFailed |= failed;
            if (--running == 0)
                Stall();
        }
    }

    /// <summary>Makes every call throw, from now on.</summary>
    public void Stop(string why)
    {
        using (new Turn(this))
        {
            verdict ??= why;
            foreach (var seat in seats)
                Wake(seat);
        }
    }

    public void Dispose()
    {
        foreach (var seat in seats)
            seat.Dispose();
    }

    private void Deliver(Transfer send, Transfer receive)
    {
        send.Data.Values.TryCopyTo(receive.Data.Values);
        receive.Status = new MpiStatus(send.Owner, send.Tag, send.Data.Count);
        Complete(send);
        Complete(receive);
        if (buffered.Remove(send) && buffered.Count == 0)
            Stop(Stalls.OnlyThroughBuffering(waitsBeforeBuffering));
    }

    private void Complete(Transfer transfer)
    {
        transfer.IsDone = true;
        var seat = seats[transfer.Owner];
        if (seat.Awaited.Remove(transfer) && seat.Awaited.Count == 0)
            Wake(seat);
    }

    private void CompleteMeeting(Collective call)
    {
        meeting = 0;
        foreach (var seat in seats)
            if (seat.Meeting?.Call != call)
            {
                Stop(Stalls.UnlikeCollectives(seats));
                return;
            }

        if (buffered.Count > 0)
        {
            Stop(Stalls.NotReceived(seats, $"by the time all ranks call {call.Kind}"));
            return;
        }

        Combine(call);
        foreach (var seat in seats)
        {
            seat.Meeting = null;
            Wake(seat);
        }
    }

    // In the order of the ranks, so that a sum has the same digits in every run.
    private void Combine(Collective call)
    {
        var whole = Outcome(call.Root);
        for (int rank = 0; rank < seats.Length; rank++)
        {
            var values = seats[rank].Meeting!.Value.Values.Values;
            if (call.Kind is CollectiveKind.Gather or CollectiveKind.Allgather)
                values.CopyTo(whole[(rank * call.Count)..]);
            else if (call.Kind == CollectiveKind.Allreduce && rank > 0)
                for (int k = 0; k < values.Length; k++)
                    whole[k] = call.Op switch
                    {
                        MpiOp.Sum => whole[k] + values[k],
                        MpiOp.Min => Math.Min(whole[k], values[k]),
                        _ => Math.Max(whole[k], values[k]),
                    };
            else if (rank == call.Root)
                values.CopyTo(whole);
        }

        for (int rank = 0; rank < seats.Length && call.Kind != CollectiveKind.Gather; rank++)
            whole.CopyTo(Outcome(rank));

        Span<double> Outcome(int rank) => seats[rank].Meeting!.Value.Outcome.Values;
    }

    private void Block(Seat seat)
    {
        seat.IsBlocked = true;
        if (--running == 0)
            Stall();
    }

    private void Wake(Seat seat)
    {
        if (!seat.IsBlocked)
            return;
        seat.IsBlocked = false;
        running++;
        woken.Add(seat);
    }

    private void Sleep(Seat seat)
    {
        for (int spin = 0; spin < spins && seat.IsBlocked; spin++)
            Thread.SpinWait(1);
        while (seat.IsBlocked)
            seat.Signal.WaitOne();
        ThrowIfStopped();
    }

    private void Stall()
    {
        if (verdict is not null)
            return;
        if (aRankFailed)
            Stop("Another rank has failed.");
        else if (Array.Exists(seats, seat => !seat.HasEnded))
        {
            string waits = Stalls.WhoWaits(seats);
            BufferAwaitedSends();
            waitsBeforeBuffering ??= waits;
            if (running == 0)
                Stop(Stalls.Deadlock(seats));
        }
        else if (Array.Exists(seats, seat => seat.Inbox.Count > 0))
            Stop(Stalls.NotReceived(seats, "by the end"));
    }

    /// <summary>Does what MPI does for short messages, to learn whether that is all that the ranks rely on.</summary>
    private void BufferAwaitedSends()
    {
        foreach (var send in seats.SelectMany(seat => seat.Awaited).Where(transfer => transfer.IsSend).ToArray())
        {
            var copy = new Transfer(send.Owner, send.Slot) { IsSend = true, Peer = send.Peer, Tag = send.Tag };
            copy.Data.Hold(send.Data.Values);
            var inbox = seats[send.Peer].Inbox;
            inbox[inbox.IndexOf(send)] = copy;
            buffered.Add(copy);
            Complete(send);
        }
    }

    private void ThrowIfStopped()
    {
        if (verdict is { } why)
            throw new CommunicationException(why);
    }

    /// <summary>
    /// Holds the lock, and signals the ranks that were woken only after letting go. One that took over this core earlier would
    /// find the lock held and yield, which on a busy machine costs a whole time slice.
    /// </summary>
    private readonly ref struct Turn
    {
        private readonly EmbeddedWorld world;

        public Turn(EmbeddedWorld world)
        {
            this.world = world;
            world.gate.Enter();
        }

        public void Dispose()
        {
            Span<int> ranks = stackalloc int[world.woken.Count];
            for (int k = 0; k < ranks.Length; k++)
                ranks[k] = world.woken[k].Rank;
            world.woken.Clear();
            world.gate.Exit();
            foreach (int rank in ranks)
                world.seats[rank].Signal.Set();
        }
    }
}
