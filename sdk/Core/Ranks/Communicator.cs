namespace LabCourse;

/// <summary>How <see cref="Communicator.Allreduce(double, MpiOp)"/> combines the ranks' values.</summary>
public enum MpiOp
{
    /// <summary>Their sum.</summary>
    Sum,

    /// <summary>The smallest. A NaN counts as −∞.</summary>
    Min,

    /// <summary>The largest. A NaN counts as +∞.</summary>
    Max,
}

/// <summary>What a receive brought.</summary>
/// <param name="Source">The rank that sent it.</param>
/// <param name="Tag">The tag that it was sent with.</param>
/// <param name="Count">How many values came. A buffer may be longer than its message, and keeps the rest.</param>
public readonly record struct MpiStatus(int Source, int Tag, int Count);

/// <summary>A send or a receive that is under way. Wait for it once, before you touch its buffer again.</summary>
public readonly record struct MpiRequest
{
    internal int Slot { get; init; }

    /// <summary>Tells it from earlier uses of the slot; 0 in a request that stands for nothing.</summary>
    internal long Serial { get; init; }
}

/// <summary>One rank's connection to all the others, with MPI's names and meanings. Messages are made of doubles.</summary>
public abstract class Communicator
{
    /// <summary>No rank. A send to it does nothing, and a receive from it leaves the buffer as it is.</summary>
    public const int ProcNull = -1;

    /// <summary>In a receive: from whichever rank.</summary>
    public const int AnySource = -2;

    /// <summary>In a receive: with whichever tag. A send needs a tag from 0 to 32767.</summary>
    public const int AnyTag = -1;

    internal Communicator(int rank, int size) => (Rank, Size) = (rank, size);

    /// <summary>This rank's number, from 0.</summary>
    public int Rank { get; }

    /// <summary>The number of ranks.</summary>
    public int Size { get; }

    /// <summary>Sends the values. It may not return until the other rank receives them.</summary>
    public abstract void Send(ReadOnlySpan<double> values, int dest, int tag);

    /// <summary>Waits for the earliest message with this source and tag, and copies it into the buffer.</summary>
    public abstract MpiStatus Recv(Span<double> buffer, int source, int tag);

    /// <summary>Sends and receives at once, so that neither waits for the other. The two buffers must not overlap.</summary>
    public abstract MpiStatus Sendrecv(
        ReadOnlySpan<double> values, int dest, int sendTag, Span<double> buffer, int source, int recvTag);

    /// <summary>Starts a send. The values must stay as they are until you have waited for it.</summary>
    public abstract MpiRequest Isend(ReadOnlyMemory<double> values, int dest, int tag);

    /// <summary>Starts a receive. The buffer holds the message once you have waited for it.</summary>
    public abstract MpiRequest Irecv(Memory<double> buffer, int source, int tag);

    /// <summary>Waits until a send or a receive is complete.</summary>
    public abstract MpiStatus Wait(MpiRequest request);

    /// <summary>Waits until all of them are complete.</summary>
    public abstract void Waitall(params ReadOnlySpan<MpiRequest> requests);

    /// <summary>Combines one value from each rank, and gives each the result. Every rank must call it.</summary>
    public double Allreduce(double value, MpiOp op)
    {
        Allreduce(new Span<double>(ref value), op);
        return value;
    }

    /// <summary>Combines the ranks' values one by one, in place. Every rank must call it, with as many values.</summary>
    public abstract void Allreduce(Span<double> values, MpiOp op);

    /// <summary>Copies the root's values over those of the others. Every rank must call it, with as many values.</summary>
    public abstract void Bcast(Span<double> values, int root);

    /// <summary>
    /// Lines up the ranks' values in the root's buffer, rank 0 first. Every rank must call it, with as many values.
    /// </summary>
    public abstract void Gather(ReadOnlySpan<double> values, Span<double> buffer, int root);

    /// <summary>Like <see cref="Gather"/>, into the buffer of every rank.</summary>
    public abstract void Allgather(ReadOnlySpan<double> values, Span<double> buffer);

    /// <summary>Waits until every rank has called it.</summary>
    public abstract void Barrier();
}

/// <summary>Ranks that don't fit together: a deadlock, a message without a taker. Commands print it and exit with 1.</summary>
internal sealed class CommunicationException(string message) : Exception(message);
