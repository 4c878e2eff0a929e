using System.Diagnostics;

namespace LabCourse.Checks;

/// <summary>The time that a process may take for one piece of work. Disposing it lifts the limit.</summary>
internal sealed class TimeBudget(TimeSpan cpuAtStart, TimeSpan cpuBudget, TimeSpan wallBudget) : IDisposable
{
    // The last resort, for a process that always seems busy and yet is charged no CPU time.
    private const int SlowestHost = 50;

    // A longer gap between two looks means that we were held up ourselves, as when a laptop sleeps.
    private static readonly TimeSpan LongestGap = TimeSpan.FromMilliseconds(250);

    private readonly Stopwatch sinceLastLook = Stopwatch.StartNew();
    private TimeSpan elapsed, idle;
    private volatile bool isLifted;

    /// <summary>Charges the time since the last call, and returns the budget that has run out, if any.</summary>
    public Ending? Spend(TimeSpan cpuTime, bool isBusy)
    {
        if (isLifted)
            return null;
        var gap = sinceLastLook.Elapsed < LongestGap ? sinceLastLook.Elapsed : LongestGap;
        sinceLastLook.Restart();
        elapsed += gap;
        if (!isBusy)
            idle += gap;

        if (cpuTime - cpuAtStart > cpuBudget)
            return Ending.Cpu;
        return idle > wallBudget || elapsed / SlowestHost - cpuBudget > wallBudget ? Ending.Wall : null;
    }

    public void Dispose() => isLifted = true;
}
