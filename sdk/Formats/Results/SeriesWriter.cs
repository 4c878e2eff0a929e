namespace LabCourse.Formats;

/// <summary>
/// Writes frames on another thread while the run goes on. At most one is under way, which bounds the memory.
/// The index lists only frames that are complete.
/// </summary>
/// <param name="folder">Where they go.</param>
/// <param name="earlierTimes">The times of the frames that are there already.</param>
internal sealed class SeriesWriter(RunFolder folder, IEnumerable<double> earlierTimes) : IDisposable
{
    // Writing a long index anew for every frame would take longer than the frames themselves.
    private const double IndexGrowth = 1.01;

    private readonly List<double> times = [.. earlierTimes];
    private Task underWay = Task.CompletedTask;
    private int listed;

    /// <exception cref="InputException">The frame before this one could not be written.</exception>
    public void Add(Frame frame)
    {
        underWay.GetAwaiter().GetResult();
        underWay = Task.Factory.StartNew(
            () => Write(frame), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Waits until every frame is written and listed, and returns their number.</summary>
    public int Complete()
    {
        underWay.GetAwaiter().GetResult();
        if (listed < times.Count)
            WriteIndex();
        return times.Count;
    }

    /// <summary>After a failure elsewhere, lets the frame under way finish without hiding that failure.</summary>
    public void Dispose() => underWay.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

    private void Write(Frame frame)
    {
        var data = GridData.From(frame);
        Action<Stream, GridData> write = folder.Format == FrameFormat.Vti ? VtkWriter.WriteVti : VtkWriter.WriteLegacy;
        AtomicFile.Write(folder.NewFrame(times.Count), stream => write(stream, data));
        times.Add(frame.Time);
        if (times.Count >= IndexGrowth * listed)
            WriteIndex();
    }

    private void WriteIndex()
    {
        folder.WriteIndex(times);
        listed = times.Count;
    }
}
