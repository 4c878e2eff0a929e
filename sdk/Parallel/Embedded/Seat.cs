namespace LabCourse.Mpi;

/// <summary>What the embedded world knows of one rank. It changes only under the world's lock.</summary>
internal sealed class Seat(int rank) : IDisposable
{
    private volatile bool isBlocked;

    public int Rank => rank;

    /// <summary>The sends to this rank that no receive has taken, oldest first.</summary>
    public List<Transfer> Inbox { get; } = [];

    /// <summary>Its receives that no send has met, oldest first.</summary>
    public List<Transfer> Receives { get; } = [];

    /// <summary>The sends and receives that it is blocked on.</summary>
    public List<Transfer> Awaited { get; } = [];

    /// <summary>The method in which it waits for those.</summary>
    public string Call { get; set; } = "";

    /// <summary>The collective call that it is blocked in.</summary>
    public (Collective Call, Staging Values, Staging Outcome)? Meeting { get; set; }

    public bool IsBlocked
    {
        get => isBlocked;
        set => isBlocked = value;
    }

    public bool HasEnded { get; set; }

    // The slim events yield while they spin, which on a busy machine costs a whole time slice.
    public AutoResetEvent Signal { get; } = new(initialState: false);

    public void Dispose() => Signal.Dispose();
}
