namespace LabCourse;

/// <summary>Ranks in columns and rows. They are numbered row by row from the bottom left: rank = row · IProc + column.</summary>
/// <param name="IProc">The number of ranks along x.</param>
/// <param name="JProc">The number of ranks along y.</param>
public sealed record RankLayout(int IProc, int JProc)
{
    internal int Size => IProc * JProc;

    /// <summary>Such as <c>3 × 2</c>.</summary>
    public override string ToString() => Invariant($"{IProc} × {JProc}");
}

/// <summary>A rectangle of cells, both ends included.</summary>
/// <param name="IFirst">Its westmost column.</param>
/// <param name="ILast">Its eastmost column.</param>
/// <param name="JFirst">Its bottom row.</param>
/// <param name="JLast">Its top row.</param>
public sealed record Block(int IFirst, int ILast, int JFirst, int JLast)
{
    internal int Columns => ILast - IFirst + 1;

    internal int Rows => JLast - JFirst + 1;

    internal bool Contains(int i, int j) => i >= IFirst && i <= ILast && j >= JFirst && j <= JLast;
}

/// <summary>The ranks beside one rank; <see cref="Communicator.ProcNull"/> where the domain ends.</summary>
/// <param name="West">Towards smaller i.</param>
/// <param name="East">Towards larger i.</param>
/// <param name="South">Towards smaller j.</param>
/// <param name="North">Towards larger j.</param>
public sealed record Neighbours(int West, int East, int South, int North);
