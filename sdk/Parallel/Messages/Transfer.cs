namespace LabCourse.Mpi;

/// <summary>A send or a receive, from its start until it has been waited for. The object is then used again.</summary>
internal sealed class Transfer(int owner, int slot)
{
    /// <summary>The rank that started it.</summary>
    public int Owner => owner;

    public int Slot => slot;

    /// <summary>0 while it is not in use.</summary>
    public long Serial { get; set; }

    public bool IsSend { get; set; }

    public int Peer { get; set; }

    public int Tag { get; set; }

    public Staging Data { get; } = new();

    /// <summary>The caller's values of an Isend.</summary>
    public ReadOnlyMemory<double> Origin { get; set; }

    /// <summary>The caller's buffer of an Irecv.</summary>
    public Memory<double> Target { get; set; }

    public bool IsDone { get; set; }

    /// <summary>Of a receive that is done. Its count may exceed the buffer, which is an error.</summary>
    public MpiStatus Status { get; set; }

    /// <summary>The native library's request.</summary>
    public nint Handle { get; set; }

    public bool Takes(Transfer send) =>
        (Peer == Communicator.AnySource || Peer == send.Owner) && (Tag == Communicator.AnyTag || Tag == send.Tag);

    public override string ToString()
    {
        string peer = Peer == Communicator.AnySource ? "any rank" : Invariant($"rank {Peer}");
        string tag = Tag == Communicator.AnyTag ? "any tag" : Invariant($"tag {Tag}");
        return $"a message {(IsSend ? "to" : "from")} {peer} with {tag}";
    }
}
