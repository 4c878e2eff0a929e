namespace LabCourse.Engine;

/// <summary>One collision and streaming of every node. The result doesn't depend on the number of threads.</summary>
/// <param name="store">The populations.</param>
/// <param name="collision">Made for rows of the store's length.</param>
/// <param name="sides">Null where the caller closes the sides itself.</param>
/// <param name="threads">How many threads share the rows.</param>
internal sealed class LatticeSweep(PopulationStore store, Collision collision, FreeStream? sides, int threads) : IJob, IDisposable
{
    // In registers: long enough to overlap their roots and divisions, and short enough to ask the memory at an even pace.
    private const int Stretch = 4;

    private readonly Workers? workers = threads > 1 ? new Workers(threads) : null;

    public void Step()
    {
        int rows = store.Size.Y * store.Size.Z;
        if (workers is null)
            Run(1, rows);
        else
            workers.Run(this, rows);
        store.Steps++;
    }

    public void Run(int first, int last)
    {
        Span<Collision.Moments> scratch = stackalloc Collision.Moments[Stretch];
        for (int row = first - 1; row < last; row++)
        {
            var (z, y) = Math.DivRem(row, store.Size.Y);
            var leaving = collision.Row(row, ref store.Values[store.IndexOf(new Int3(0, y, z))], in store.Arriving, scratch);
            sides?.Close(store, y, z, leaving);
        }
    }

    public void Dispose() => workers?.Dispose();
}
