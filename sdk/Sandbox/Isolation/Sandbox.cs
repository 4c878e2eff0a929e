using System.Diagnostics;

namespace LabCourse.Checks;

/// <summary>Starts programs that nobody has vouched for: always under limits, and isolated where bubblewrap works.</summary>
internal sealed class Sandbox
{
    private static readonly Lazy<Sandbox> Detected = new(Probe);
    private static readonly string? SetSid = OperatingSystem.IsWindows() ? null : SystemPaths.FindProgram("setsid");

    private readonly Bubblewrap? bubblewrap;

    private Sandbox(Bubblewrap bubblewrap) => this.bubblewrap = bubblewrap;

    private Sandbox(string reason) =>
        MissingProtection = $"{reason}, so the system doesn't keep submissions from your files, the network or each other.";

    /// <summary>Limits alone.</summary>
    public static Sandbox None { get; } = new("The sandbox is turned off");

    public bool IsIsolated => bubblewrap is not null;

    /// <summary>A sentence on what is missing and why, or null where programs are isolated.</summary>
    public string? MissingProtection { get; }

    /// <summary>The best that this machine offers.</summary>
    public static Sandbox Detect() => Detected.Value;

    public GuardedProcess Start(Launch launch)
    {
        string[] command = bubblewrap?.Command(launch) ?? [launch.Program, .. launch.Arguments];
        if (!OperatingSystem.IsWindows())
            command = UnderKernelLimits(command, launch.Limits);

        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            WorkingDirectory = launch.CurrentFolder ?? launch.WorkFolder ?? Path.GetTempPath(),
        };
        start.Environment.Clear();
        if (OperatingSystem.IsWindows())
            start.Environment["SystemRoot"] = Environment.GetEnvironmentVariable("SystemRoot");
        foreach (var (name, value) in launch.Environment)
            start.Environment[name] = value;
        return new GuardedProcess(start, launch, IsIsolated ? Bubblewrap.OwnProcesses : 0);
    }

    /// <summary>
    /// The kernel stops what is too quick for polling. Its limit on memory counts what is reserved, such as threads' stacks,
    /// so it lies well above ours. A session of its own takes the terminal away, and lets one signal reach every child.
    /// </summary>
    private static string[] UnderKernelLimits(string[] command, ResourceLimits limits)
    {
        long kilobytes = (2 * limits.MemoryBytes + 16 * ResourceLimits.Megabyte * limits.Threads) / 1024;
        long blocks = limits.DiskBytes / 512 + 1;
        string script = Invariant($"{{ ulimit -c 0; ulimit -n 1024; ulimit -d {kilobytes}; ulimit -f {blocks}; }} 2>/dev/null");
        return ["/bin/sh", "-c", script + "; exec \"$@\"", "sh", .. SetSid is null ? command : [SetSid, .. command]];
    }

    private static Sandbox Probe()
    {
        if (!OperatingSystem.IsLinux())
            return new("Bubblewrap exists on Linux only");
        if (SystemPaths.FindProgram("bwrap") is not { } program)
            return new("Bubblewrap (bwrap) is not installed");

        // It is often installed where it can't work, as in a container that forbids namespaces.
        string complaint = "";
        foreach (bool isRecent in (bool[])[true, false])
        {
            var sandbox = new Sandbox(new Bubblewrap(program, isRecent));
            using var trial =
                sandbox.Start(new Launch("/bin/sh", ["-c", ":"]) { ReadOnlyPaths = ["/usr", "/bin", "/lib", "/lib64"] });
            using var watch = trial.Watch(TimeSpan.FromSeconds(10), TimeSpan.FromSeconds(10));
            if (trial.WaitForExit().Succeeded)
                return sandbox;
            complaint = trial.Errors.Trim().ReplaceLineEndings(" ");
        }

        return new($"Bubblewrap doesn't work here ({complaint})");
    }
}
