using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LabCourse.Mpi;

/// <summary>
/// What both back ends share: the rules of each call, and its clock. Values travel in buffers of our own, and reach the caller's
/// only in a wait. So code that reads a buffer too early fails every time, and native code never sees a caller's memory.
/// </summary>
internal abstract class Transport(int rank, int size) : Communicator(rank, size)
{
    private const int LargestTag = 32767;

    private readonly List<Transfer> slots = [];
    private readonly List<Transfer> awaited = [];
    private readonly Staging given = new(), result = new();
    private long serial, ticks;

    /// <summary>Spent in passing messages, and in waiting for other ranks.</summary>
    public double Seconds => (double)ticks / Stopwatch.Frequency;

    public sealed override void Send(ReadOnlySpan<double> values, int dest, int tag)
    {
        var send = StartSend(nameof(Send), values, dest, tag);
        WaitFor(nameof(Send), send);
        Finish(send, []);
    }

    public sealed override MpiStatus Recv(Span<double> buffer, int source, int tag)
    {
        var receive = StartReceive(nameof(Recv), buffer.Length, source, tag);
        WaitFor(nameof(Recv), receive);
        return Finish(receive, buffer);
    }

    public sealed override MpiStatus Sendrecv(
        ReadOnlySpan<double> values, int dest, int sendTag, Span<double> buffer, int source, int recvTag)
    {
        if (dest != ProcNull && source != ProcNull && values.Overlaps(buffer))
            throw Misuse("gives Sendrecv the same memory to send from and to receive into. MPI needs two buffers.");
        var receive = StartReceive(nameof(Sendrecv), buffer.Length, source, recvTag);
        var send = StartSend(nameof(Sendrecv), values, dest, sendTag);
        WaitFor(nameof(Sendrecv), receive, send);
        Finish(send, []);
        return Finish(receive, buffer);
    }

    public sealed override MpiRequest Isend(ReadOnlyMemory<double> values, int dest, int tag)
    {
        var send = StartSend(nameof(Isend), values.Span, dest, tag);
        send.Origin = values;
        return new MpiRequest { Slot = send.Slot, Serial = send.Serial };
    }

    public sealed override MpiRequest Irecv(Memory<double> buffer, int source, int tag)
    {
        var receive = StartReceive(nameof(Irecv), buffer.Length, source, tag);
        foreach (var other in slots)
            if (source != ProcNull && other.Peer != ProcNull && other.Target.Span.Overlaps(buffer.Span))
                throw Misuse("has two Irecv under way into the same memory. Give each its own buffer.");
        receive.Target = buffer;
        return new MpiRequest { Slot = receive.Slot, Serial = receive.Serial };
    }

    public sealed override MpiStatus Wait(MpiRequest request)
    {
        if (Find(request) is not { } transfer)
            return new MpiStatus(ProcNull, AnyTag, 0);
        WaitFor(nameof(Wait), transfer);
        return Finish(transfer, transfer.Target.Span);
    }

    public sealed override void Waitall(params ReadOnlySpan<MpiRequest> requests)
    {
        awaited.Clear();
        foreach (var request in requests)
            if (Find(request) is { } transfer && !awaited.Contains(transfer))
                awaited.Add(transfer);
        WaitFor(nameof(Waitall), CollectionsMarshal.AsSpan(awaited));
        foreach (var transfer in awaited)
            Finish(transfer, transfer.Target.Span);
    }

    public sealed override void Allreduce(Span<double> values, MpiOp op)
    {
        // MPI's minimum and maximum keep or drop a NaN by the order of their operands, which differs among the ranks.
        foreach (ref double value in values)
            if (op != MpiOp.Sum && double.IsNaN(value))
                value = op == MpiOp.Max ? double.PositiveInfinity : double.NegativeInfinity;
        Collect(new Collective(CollectiveKind.Allreduce, values.Length, op), values, values, values.Length);
    }

    public sealed override void Bcast(Span<double> values, int root) =>
        Collect(new Collective(CollectiveKind.Bcast, values.Length, Root: root), values, values, values.Length);

    public sealed override void Gather(ReadOnlySpan<double> values, Span<double> buffer, int root)
    {
        int expected = Rank == root ? Size * values.Length : 0;
        Collect(new Collective(CollectiveKind.Gather, values.Length, Root: root), values, buffer, expected);
    }

    public sealed override void Allgather(ReadOnlySpan<double> values, Span<double> buffer) =>
        Collect(new Collective(CollectiveKind.Allgather, values.Length), values, buffer, Size * values.Length);

    public sealed override void Barrier() => Collect(new Collective(CollectiveKind.Barrier), [], [], 0);

    /// <summary>At a rank's end, no request may be left open.</summary>
    public void CheckAllWaitedFor()
    {
        if (slots.Find(transfer => transfer.Serial != 0 && transfer.Peer != ProcNull) is { } open)
            throw Misuse(
                $"never waits for its {(open.IsSend ? "Isend" : "Irecv")} of {open}. Pass every request to Wait or Waitall.");
    }

    protected abstract void Start(Transfer transfer);

    /// <summary>Returns once all of them are done.</summary>
    protected abstract void Await(string call, ReadOnlySpan<Transfer> transfers);

    /// <summary>Takes part in a collective call with these values, and fills the result.</summary>
    protected abstract void Meet(Collective call, Staging values, Staging outcome);

    private Transfer StartSend(string call, ReadOnlySpan<double> values, int dest, int tag)
    {
        if (tag is < 0 or > LargestTag)
            throw Misuse(tag == AnyTag
                ? $"sends with AnyTag in {call}. Only a receive may leave the tag open."
                : Invariant($"sends with tag {tag} in {call}. Tags run from 0 to {LargestTag}."));
        var send = Take(call, isSend: true, dest, tag);
        send.Data.Hold(values);
        return Launch(send);
    }

    private Transfer StartReceive(string call, int room, int source, int tag)
    {
        if (tag is < AnyTag or > LargestTag)
            throw Misuse(Invariant($"receives with tag {tag} in {call}. Tags run from 0 to {LargestTag}."));
        var receive = Take(call, isSend: false, source, tag);
        receive.Data.Reserve(room);
        return Launch(receive);
    }

    private Transfer Take(string call, bool isSend, int peer, int tag)
    {
        if (peer >= Size || peer < (isSend ? ProcNull : AnySource))
            throw Misuse(Invariant(
                $"names rank {peer} in {call}, but the ranks are 0 to {Size - 1}. Where there is no neighbour, use ProcNull."));
        int slot = 0;
        while (slot < slots.Count && slots[slot].Serial != 0)
            slot++;
        if (slot == slots.Count)
            slots.Add(new Transfer(Rank, slot));
        var transfer = slots[slot];
        (transfer.Serial, transfer.IsSend, transfer.Peer, transfer.Tag) = (++serial, isSend, peer, tag);
        (transfer.IsDone, transfer.Status) = (peer == ProcNull, new MpiStatus(ProcNull, AnyTag, 0));
        return transfer;
    }

    private Transfer Launch(Transfer transfer)
    {
        if (transfer.IsDone)
            return transfer;
        long start = Stopwatch.GetTimestamp();
        Start(transfer);
        ticks += Stopwatch.GetTimestamp() - start;
        return transfer;
    }

    /// <summary>Null for a request that was waited for already, which MPI turns into one that stands for nothing.</summary>
    private Transfer? Find(MpiRequest request) =>
        request.Serial != 0 && request.Slot < slots.Count && slots[request.Slot].Serial == request.Serial
            ? slots[request.Slot]
            : null;

    private void WaitFor(string call, params ReadOnlySpan<Transfer> transfers)
    {
        long start = Stopwatch.GetTimestamp();
        Await(call, transfers);
        ticks += Stopwatch.GetTimestamp() - start;
    }

    private MpiStatus Finish(Transfer transfer, Span<double> buffer)
    {
        var (status, origin) = (transfer.Status, transfer.Origin);
        (transfer.Serial, transfer.Origin, transfer.Target) = (0, default, default);
        if (transfer.Peer != ProcNull && !origin.IsEmpty && !origin.Span.SequenceEqual(transfer.Data.Values))
            throw Misuse($"changes the buffer of its Isend of {transfer} before it has waited for it. Give each its own buffer.");
        if (status.Count > buffer.Length)
            throw Misuse(
                Invariant($"has room for {buffer.Length} values, but the message from rank {status.Source} ")
                + Invariant($"with tag {status.Tag} has {status.Count}."));
        transfer.Data.Values[..status.Count].CopyTo(buffer);
        return status;
    }

    private void Collect(Collective call, ReadOnlySpan<double> values, Span<double> buffer, int count)
    {
        if (call.Root < 0 || call.Root >= Size)
            throw Misuse(Invariant($"calls {call}, but the ranks are 0 to {Size - 1}."));
        if (buffer.Length < count)
            throw Misuse(Invariant($"calls {call} with room for {buffer.Length} values, but {count} will come."));
        long start = Stopwatch.GetTimestamp();
        given.Hold(values);
        result.Reserve(count);
        Meet(call, given, result);
        result.Values.CopyTo(buffer);
        ticks += Stopwatch.GetTimestamp() - start;
    }

    private CommunicationException Misuse(string what) => new(Invariant($"Rank {Rank} {what}"));
}
