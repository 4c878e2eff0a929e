using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>What a solver in another language gets of this machine: its compilers, interpreters and libraries.</summary>
internal sealed class Toolchain
{
    private static readonly string[] SystemFolders =
    [
        "/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/sys/devices/system",
        "/etc/alternatives", "/etc/ld.so.cache", "/etc/ld.so.conf", "/etc/ld.so.conf.d", "/etc/openmpi",
    ];

    // How environment modules and virtual environments point to their tools. No other variable is passed on.
    private static readonly string[] Variables =
    [
        "PATH", "LD_LIBRARY_PATH", "LIBRARY_PATH", "CPATH", "PKG_CONFIG_PATH", "CMAKE_PREFIX_PATH", "PYTHONPATH", "JAVA_HOME",
        "CC", "CXX", "FC", "PATHEXT", "INCLUDE", "LIB",
    ];

    private readonly string[] visible, hidden;

    /// <param name="readable">Further files and folders that the instructor wants to be seen.</param>
    /// <param name="secrets">The course, the submissions and the grades, which stay hidden wherever they lie.</param>
    public Toolchain(IEnumerable<string> readable, IEnumerable<string> secrets)
    {
        string[] asked = [.. readable.Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))];
        string[] personal =
        [
            Environment.CurrentDirectory, Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
            "/usr/src", "/usr/local/src",
        ];
        visible = [.. SystemFolders, .. PackagesOnPath(), .. asked];
        hidden =
        [
            .. personal.Except(asked).Concat(secrets).Concat(ToolFolders()).Append(Path.GetTempPath())
                // Somebody who works in / or /usr can't mean that the system itself is private.
                .Where(path => path != "" && !SystemPaths.IsWithin("/usr/bin", SystemPaths.Resolve(path))),
        ];
    }

    /// <summary>A command for the system's shell, which starts in the workspace's copy of the entry.</summary>
    public Launch Prepare(string command, Workspace workspace, string? dat, ResourceLimits limits)
    {
        var environment = Variables.Where(name => Environment.GetEnvironmentVariable(name) is not null)
            .ToDictionary(name => name, name => Environment.GetEnvironmentVariable(name)!);
        foreach (string name in (string[])["HOME", "TMPDIR", "TEMP", "TMP"])
            environment[name] = workspace.Home;
        environment["LANG"] = "C.UTF-8";
        environment["TERM"] = "dumb";
        // Idle threads of OpenMP and BLAS spin, which would use up the CPU time on a machine with many cores.
        environment["OMP_NUM_THREADS"] = "1";
        if (dat is not null)
            (environment[ShellCommand.DatVariable], environment[ShellCommand.OutVariable]) = (dat, workspace.Out);

        return InShell(command, workspace) with
        {
            ReadOnlyPaths = visible,
            HiddenPaths = hidden,
            WorkFolder = workspace.Work,
            CurrentFolder = workspace.Sources,
            Environment = environment,
            Limits = limits,
            KeepsAllErrors = true,
        };
    }

    /// <summary>Joins the command's output to its errors, so that one log shows both in order.</summary>
    private static Launch InShell(string command, Workspace workspace)
    {
        if (!OperatingSystem.IsWindows())
            return new Launch("/bin/sh", ["-c", "exec >&2; " + ShellCommand.ForSh(command)]);
        string batch = Path.Combine(workspace.Work, "command.cmd");
        File.WriteAllText(batch, ShellCommand.ForCmd(command));
        return new Launch(Path.Combine(Environment.SystemDirectory, "cmd.exe"), ["/d", "/c", "call", batch, "1>&2"]);
    }

    /// <summary>Of /opt, only what the PATH leads to: /opt/conda for /opt/conda/bin.</summary>
    private static IEnumerable<string> PackagesOnPath() =>
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        let parts = folder.Split('/', StringSplitOptions.RemoveEmptyEntries)
        where parts is ["opt", not ("." or ".."), ..]
        select "/opt/" + parts[1];

    /// <summary>The tool holds the reference; so does the checkout or the tool store that it runs from.</summary>
    private static IEnumerable<string> ToolFolders()
    {
        yield return AppContext.BaseDirectory;
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
            if (folder.Name == ".store" || File.Exists(Path.Combine(folder.FullName, "LabCourse.sln")))
                yield return folder.FullName;
    }
}
