namespace LabCourse.Mpi;

internal enum CollectiveKind
{
    Barrier,
    Allreduce,
    Bcast,
    Gather,
    Allgather,
}

/// <summary>A call that every rank must make alike.</summary>
internal readonly record struct Collective(CollectiveKind Kind, int Count = 0, MpiOp Op = MpiOp.Sum, int Root = 0)
{
    public override string ToString()
    {
        string values = Count == 1 ? "1 value" : Invariant($"{Count} values");
        return Kind switch
        {
            CollectiveKind.Barrier => "Barrier",
            CollectiveKind.Allreduce => $"Allreduce ({Op}, {values})",
            CollectiveKind.Allgather => $"Allgather ({values})",
            _ => Invariant($"{Kind} (root {Root}, {values})"),
        };
    }
}
