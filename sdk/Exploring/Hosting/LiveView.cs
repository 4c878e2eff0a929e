using System.Diagnostics;

namespace LabCourse.Exploring;

/// <summary>
/// A place in a notebook where long work shows its progress. It empties at the end, unless the work was interrupted.
/// </summary>
internal sealed class LiveView(CancellationToken interruption) : IDisposable
{
    private const double ShortestPause = 0.5;

    // So drawing takes a fifth of the time at most.
    private const double PauseByDrawingTime = 4;

    private readonly NotebookHost host = NotebookHost.Current;
    private readonly bool isNested = Lab.IsSweeping;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double due = ShortestPause;
    private Action<object>? update;

    public bool IsDue => host.IsLive && !isNested && clock.Elapsed.TotalSeconds >= due;

    /// <summary>Makes and shows the note, if it is time for one.</summary>
    public void Offer(Func<Note> note)
    {
        lock (gate)
        {
            if (!IsDue)
                return;
            double start = clock.Elapsed.TotalSeconds;
            if (update is null)
                update = host.Display(note());
            else
                update(note());
            double end = clock.Elapsed.TotalSeconds;
            due = end + Math.Max(ShortestPause, PauseByDrawingTime * (end - start));
        }
    }

    public void Dispose()
    {
        if (!interruption.IsCancellationRequested)
            update?.Invoke(Note.Empty);
    }
}
