using System.Diagnostics;

namespace LabCourse.Exploring;

/// <summary>A place in a notebook where long work shows its progress. It empties at the end.</summary>
internal sealed class LiveView : IDisposable
{
    private const double ShortestPause = 0.5;

    // So drawing takes a fifth of the time at most.
    private const double PauseByDrawingTime = 4;

    private readonly bool isWatched = NotebookHost.IsLive && !Lab.IsSweeping;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double due = ShortestPause;
    private Action<object>? update;

    /// <summary>Makes and shows the note, if it is time for one.</summary>
    public void Offer(Func<Note> note)
    {
        if (!isWatched)
            return;
        lock (gate)
        {
            double start = clock.Elapsed.TotalSeconds;
            if (start < due)
                return;
            Show(note());
            double end = clock.Elapsed.TotalSeconds;
            due = end + Math.Max(ShortestPause, PauseByDrawingTime * (end - start));
        }
    }

    /// <summary>Shows a last note, which stays.</summary>
    public void Leave(Func<Note> note)
    {
        if (isWatched)
            Show(note());
        update = null;
    }

    public void Dispose() => update?.Invoke(Note.Empty);

    private void Show(Note note)
    {
        if (update is null)
            update = NotebookHost.Display(note);
        else
            update(note);
    }
}
