using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LabCourse.Checks;

/// <param name="Cpu">User and system time so far.</param>
/// <param name="MemoryBytes">Resident memory.</param>
/// <param name="Processes">How many processes there are.</param>
/// <param name="Threads">How many threads they have.</param>
/// <param name="IsBusy">Whether any of them is running, or waiting for a CPU or the disk.</param>
internal readonly record struct Usage(TimeSpan Cpu, long MemoryBytes, int Processes, int Threads, bool IsBusy);

/// <summary>A process and its descendants, as far as .NET can tell: it measures the first, and kills them all.</summary>
internal class ProcessTree(Process root)
{
    private const int SigKill = 9;

    private TimeSpan cpu;

    protected Process Root { get; } = root;

    public static ProcessTree Of(Process root) =>
        LinuxProcessTree.IsSupported ? new LinuxProcessTree(root) : new ProcessTree(root);

    public virtual Usage Measure()
    {
        try
        {
            Root.Refresh();
            var before = cpu;
            cpu = Root.TotalProcessorTime;
            return new Usage(cpu, Root.WorkingSet64, Processes: 1, Threads: 1, IsBusy: cpu > before);
        }
        catch (Exception gone) when (gone is InvalidOperationException or Win32Exception)
        {
            return new Usage { Cpu = cpu };
        }
    }

    public virtual void Kill()
    {
        try
        {
            Root.Kill(entireProcessTree: true);
        }
        catch (Exception ending) when (ending is AggregateException or Win32Exception)
        {
            // A process that is already ending can't be killed.
        }

        if (!OperatingSystem.IsWindows())
            SendKill(-Root.Id);
    }

    /// <summary>Kills a process, or with a negative id a process group. It may be gone already.</summary>
    protected static void SendKill(int id) => _ = Signal(id, SigKill);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int id, int signal);
}
