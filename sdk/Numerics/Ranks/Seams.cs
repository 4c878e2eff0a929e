using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LabCourse;

/// <summary>
/// Joins a rank's planes to those of its neighbours. To a kernel, a cut looks like a periodic side. Every rank must make the
/// same calls in the same order.
/// </summary>
internal sealed class Seams(RankPart part)
{
    private const int Upward = 31000, Downward = 31001;

    private readonly double[] toLow = Line(part), toHigh = Line(part), fromLow = Line(part), fromHigh = Line(part);

    public RankPart Part => part;

    public Communicator Ranks => part.Ranks;

    /// <summary>Renews the ring towards the neighbours. The rows go second, and so carry the corners.</summary>
    public void Exchange<T>(Plane<T> plane)
        where T : unmanaged
    {
        var (layout, beside) = (plane.Layout, part.Neighbours);
        Swap(plane, beside.West, beside.East, layout.Index(1, 0), layout.Index(layout.IMax, 0), isColumn: true);
        Swap(plane, beside.South, beside.North, layout.Index(0, 1), layout.Index(0, layout.JMax), isColumn: false);
    }

    /// <summary>Each rank's numbers, however many it has, by rank.</summary>
    public double[][] Collect(double[] own)
    {
        double[] counts = new double[Ranks.Size];
        Ranks.Allgather([own.Length], counts);
        int longest = Math.Max(1, (int)counts.Max());
        double[] padded = new double[longest], all = new double[checked(longest * Ranks.Size)];
        own.CopyTo(padded, 0);
        Ranks.Allgather(padded, all);
        return [.. counts.Select((count, rank) => all.AsSpan(rank * longest, (int)count).ToArray())];
    }

    private static double[] Line(RankPart part) => new double[Math.Max(part.Block.Columns, part.Block.Rows) + 2];

    // Messages are made of doubles, so narrower values travel as their bits, two to a double.
    [MethodImpl(Kernel.Hot)]
    private void Swap<T>(Plane<T> plane, int low, int high, int first, int last, bool isColumn)
        where T : unmanaged
    {
        if (low == Communicator.ProcNull && high == Communicator.ProcNull)
            return;
        var layout = plane.Layout;
        var (count, step, outward) = isColumn ? (layout.JMax + 2, layout.Stride, 1) : (layout.IMax + 2, 1, layout.Stride);
        int length = (count * Unsafe.SizeOf<T>() + sizeof(double) - 1) / sizeof(double);
        if (low != Communicator.ProcNull)
            Copy(plane.Values[first..], step, As<T>(toLow), 1, count);
        if (high != Communicator.ProcNull)
            Copy(plane.Values[last..], step, As<T>(toHigh), 1, count);

        Ranks.Waitall(
            Ranks.Irecv(fromLow.AsMemory(0, length), low, Upward),
            Ranks.Irecv(fromHigh.AsMemory(0, length), high, Downward),
            Ranks.Isend(toLow.AsMemory(0, length), low, Downward),
            Ranks.Isend(toHigh.AsMemory(0, length), high, Upward));

        if (low != Communicator.ProcNull)
            Copy(As<T>(fromLow), 1, plane.Values[(first - outward)..], step, count);
        if (high != Communicator.ProcNull)
            Copy(As<T>(fromHigh), 1, plane.Values[(last + outward)..], step, count);
    }

    private static Span<T> As<T>(double[] line)
        where T : unmanaged => MemoryMarshal.Cast<double, T>(line.AsSpan());

    [MethodImpl(Kernel.Inline)]
    private static void Copy<T>(Span<T> from, int fromStep, Span<T> to, int toStep, int count)
    {
        for (int n = 0; n < count; n++)
            to[n * toStep] = from[n * fromStep];
    }
}
