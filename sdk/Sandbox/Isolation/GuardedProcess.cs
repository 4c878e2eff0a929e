using System.ComponentModel;
using System.Diagnostics;

namespace LabCourse.Checks;

/// <summary>
/// A running program that is killed, with all its children, when it goes over a limit or is disposed.
/// Once it is gone, <see cref="Output"/> ends and writing to <see cref="Input"/> throws an <see cref="IOException"/>.
/// </summary>
internal sealed class GuardedProcess : IDisposable
{
    private const int PollsPerDiskCheck = 4;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private readonly Launch launch;
    private readonly int sandboxProcesses;
    private readonly Excerpt errors;
    private readonly TaskCompletionSource<Verdict> ended = new();
    private readonly Process process;
    private readonly ProcessTree tree;
    private TimeBudget? budget;
    private Ending? brokenLimit;
    private TimeSpan cpuTime;
    private long outputBytes;
    private bool isKilled;

    internal GuardedProcess(ProcessStartInfo start, Launch launch, int sandboxProcesses)
    {
        (this.launch, this.sandboxProcesses) = (launch, sandboxProcesses);
        errors = new Excerpt(launch.KeepsAllErrors ? int.MaxValue : Excerpt.PartBytes);
        process = StartOnOwnThread(start);
        Janitor.Remember(process.Id);
        tree = ProcessTree.Of(process);
        Input = process.StandardInput.BaseStream;
        Output = new MeteredStream(process.StandardOutput.BaseStream, CountOutput);
        new Thread(Guard) { IsBackground = true, Name = "Process guard" }.Start();
    }

    public Stream Input { get; }

    public Stream Output { get; }

    /// <summary>Standard error, or its head and tail; complete once the process has ended.</summary>
    public string Errors => errors.ToString();

    /// <summary>The CPU time of the whole tree so far, to 10 ms; after its end, as last seen.</summary>
    public TimeSpan CpuTime
    {
        get
        {
            lock (gate)
            {
                if (!isKilled)
                    Measure();
                return cpuTime;
            }
        }
    }

    /// <summary>
    /// How it ended, or null until that is known. When <see cref="Output"/> ends, call <see cref="WaitForExit"/>.
    /// </summary>
    public Verdict? Verdict => ended.Task.IsCompleted ? ended.Task.Result : null;

    /// <summary>Enforces two budgets, counted from now, until the result is disposed.</summary>
    /// <param name="cpuBudget">CPU time of the whole tree.</param>
    /// <param name="wallBudget">Time in which it neither runs nor waits for a CPU, so that a busy host costs it nothing.</param>
    public IDisposable Watch(TimeSpan cpuBudget, TimeSpan wallBudget)
    {
        lock (gate)
        {
            outputBytes = 0;
            return budget = new TimeBudget(CpuTime, cpuBudget, wallBudget);
        }
    }

    /// <summary>Waits until the whole tree is gone. Only a <see cref="Watch"/> limits how long that takes.</summary>
    public Verdict WaitForExit() => ended.Task.Result;

    public void Dispose()
    {
        Kill(limit: null);
        WaitForExit();
        Input.Dispose();
        Output.Dispose();
        process.Dispose();
    }

    /// <summary>Bubblewrap dies with the thread that started it, so that thread must last as long as the process.</summary>
    private Process StartOnOwnThread(ProcessStartInfo start)
    {
        var started = new TaskCompletionSource<Process>();
        new Thread(() =>
        {
            try
            {
                started.SetResult(Process.Start(start)!);
                WaitForExit();
            }
            catch (Win32Exception failure)
            {
                started.SetException(failure);
            }
        })
        { IsBackground = true, Name = "Process parent" }.Start();
        return started.Task.GetAwaiter().GetResult();
    }

    private void Guard()
    {
        using var errorStream = new MeteredStream(process.StandardError.BaseStream, CountOutput);
        var errorReader = new Thread(() => errors.Drain(errorStream)) { IsBackground = true, Name = "Process errors" };
        errorReader.Start();

        for (int poll = 1; !process.WaitForExit(PollInterval); poll++)
            if ((BrokenLimit() ?? (poll % PollsPerDiskCheck == 0 ? BrokenDiskLimit() : null)) is { } limit)
                Kill(limit);

        Kill(limit: null);
        Janitor.Forget(process.Id);
        // Without a sandbox, a child that got away may hold the pipe open for ever.
        errorReader.Join(TimeSpan.FromSeconds(5));
        ended.SetResult(
            (brokenLimit ?? BrokenDiskLimit()) is { } broken ? new(broken) : Verdict.OfExit(process.ExitCode, Errors));
    }

    private Ending? BrokenLimit()
    {
        lock (gate)
        {
            var usage = Measure();
            if (usage.Processes - sandboxProcesses > launch.Limits.Processes || usage.Threads > launch.Limits.Threads)
                return Ending.Processes;
            return usage.MemoryBytes > launch.Limits.MemoryBytes ? Ending.Memory : budget?.Spend(cpuTime, usage.IsBusy);
        }
    }

    private Ending? BrokenDiskLimit() =>
        launch.WorkFolder is { } folder && DiskUsage.Exceeds(folder, launch.Limits.DiskBytes) ? Ending.Disk : null;

    private Usage Measure()
    {
        var usage = tree.Measure();
        if (usage.Cpu > cpuTime)
            cpuTime = usage.Cpu;
        return usage;
    }

    private bool CountOutput(int bytes)
    {
        lock (gate)
        {
            if ((outputBytes += bytes) <= launch.Limits.OutputBytes)
                return true;
            Kill(Ending.Output);
            return false;
        }
    }

    private void Kill(Ending? limit)
    {
        lock (gate)
        {
            brokenLimit ??= limit;
            if (!isKilled)
                tree.Kill();
            isKilled = true;
        }
    }
}
