using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace LabCourse.Checks;

/// <summary>Follows a tree through /proc, into a sandbox's namespaces too, without looking at any other process.</summary>
internal sealed class LinuxProcessTree(Process root) : ProcessTree(root)
{
    private const int MillisecondsPerTick = 10;

    // Enough to show that any limit is broken; a flood of processes must not keep us counting.
    private const int MaxCounted = 2048;

    private readonly byte[] buffer = new byte[32 * 1024];

    // Those last seen, so that an orphan stays in view. The start time tells a process from a later one with its id.
    private Dictionary<int, long> startTimes = [];

    public static bool IsSupported { get; } =
        OperatingSystem.IsLinux() && File.Exists(Invariant($"/proc/self/task/{Environment.ProcessId}/children"));

    public override Usage Measure()
    {
        long ticks = 0, pages = 0;
        int threads = 0;
        bool isBusy = false;
        var seen = new Dictionary<int, long>();
        var waiting = new Queue<int>(startTimes.Keys.Prepend(Root.Id));
        while (threads < MaxCounted && waiting.TryDequeue(out int id))
        {
            if (seen.ContainsKey(id) || Find(id) is not { } process)
                continue;
            seen[id] = process.StartTime;
            ticks += process.Ticks;
            pages += process.ResidentPages;
            threads += process.Threads;
            foreach (string thread in ThreadFolders(id))
            {
                isBusy = isBusy || Stat.Parse(Read(thread + "/stat"))?.State is 'R' or 'D';
                foreach (string child in Read(thread + "/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    waiting.Enqueue(int.Parse(child, CultureInfo.InvariantCulture));
            }
        }

        startTimes = seen;
        var cpu = TimeSpan.FromMilliseconds(ticks * MillisecondsPerTick);
        return new Usage(cpu, pages * Environment.SystemPageSize, seen.Count, threads, isBusy);
    }

    /// <summary>The group holds a sandbox's first process, and the kernel ends all the others with that one.</summary>
    public override void Kill()
    {
        Measure();
        Root.Kill();
        SendKill(-Root.Id);
        var patience = Stopwatch.StartNew();
        while (startTimes.Keys.Where(IsAlive).ToList() is [_, ..] alive && patience.Elapsed.TotalSeconds < 10)
        {
            alive.ForEach(SendKill);
            Thread.Sleep(2);
        }
    }

    private bool IsAlive(int id) => Find(id) is { State: not 'Z' } or { Threads: > 1 };

    private Stat? Find(int id) =>
        Stat.Parse(Read(Invariant($"/proc/{id}/stat"))) is { } stat
            && startTimes.GetValueOrDefault(id, stat.StartTime) == stat.StartTime
            ? stat
            : null;

    private static string[] ThreadFolders(int id)
    {
        try
        {
            return Directory.GetDirectories(Invariant($"/proc/{id}/task"));
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private string Read(string path)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
            return Encoding.Latin1.GetString(buffer, 0, RandomAccess.Read(file, buffer, 0));
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>The fields of /proc/pid/stat that matter here; the ticks include those of children that have ended.</summary>
    private sealed record Stat(char State, long Ticks, int Threads, long StartTime, long ResidentPages)
    {
        public static Stat? Parse(string line)
        {
            // The second field is the program's name in brackets, which may hold anything. Numbers are those of proc(5).
            string[] fields = line[(line.LastIndexOf(')') + 1)..].Split(' ');
            long Field(int number) => long.Parse(fields[number - 2], CultureInfo.InvariantCulture);
            return fields.Length < 23
                ? null
                : new Stat(fields[1][0], Field(14) + Field(15) + Field(16) + Field(17), (int)Field(20), Field(22), Field(24));
        }
    }
}
