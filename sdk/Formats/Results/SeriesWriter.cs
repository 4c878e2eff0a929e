namespace LabCourse.Formats;

/// <summary>
/// Writes frames on another thread while the run goes on. At most one is under way, which bounds the memory.
/// The index lists only frames that are complete.
/// </summary>
/// <param name="folder">Where they go.</param>
/// <param name="earlierTimes">The times of the frames that are there already.</param>
/// <param name="write">Writes the file of a frame with this number, in place of all its values.</param>
internal sealed class SeriesWriter(RunFolder folder, IEnumerable<double> earlierTimes, Action<Stream, Frame, int>? write = null)
    : IFrameSeries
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
        AtomicFile.Write(folder.NewFrame(times.Count), stream =>
        {
            if (write is not null)
                write(stream, frame, times.Count);
            else if (folder.Format == FrameFormat.Vti)
                VtkWriter.WriteVti(stream, GridData.From(frame));
            else
                VtkWriter.WriteLegacy(stream, GridData.From(frame));
        });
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
