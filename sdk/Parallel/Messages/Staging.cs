namespace LabCourse.Mpi;

/// <summary>Room for the values of a message under way. It grows when it must, and is pinned for native code.</summary>
internal sealed class Staging
{
    private double[] room = [];

    public int Count { get; private set; }

    public Span<double> Values => room.AsSpan(0, Count);

    public void Reserve(int count)
    {
        if (room.Length <= count)
            room = GC.AllocateUninitializedArray<double>(count + 1, pinned: true);
        Count = count;
    }

    public void Hold(ReadOnlySpan<double> values)
    {
        Reserve(values.Length);
        values.CopyTo(room);
    }

    public nint Address => System.Runtime.InteropServices.Marshal.UnsafeAddrOfPinnedArrayElement(room, 0);
}
