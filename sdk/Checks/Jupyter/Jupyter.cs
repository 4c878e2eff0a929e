using System.ComponentModel;
using System.Diagnostics;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>
/// Sets a folder of notebooks up for Jupyter, and opens it. What it installs goes into that folder's .labcourse/.
/// </summary>
internal sealed class Jupyter(string folder, TextWriter output, TextWriter error)
{
    private const string KernelPackage = "Microsoft.dotnet-interactive", KernelVersion = "1.0.712001";

    private static readonly string Python = OperatingSystem.IsWindows() ? "py" : "python3";

    private readonly string home = Path.GetFullPath(Path.Combine(folder, Path.GetDirectoryName(SetupScript.Name)!));

    /// <param name="course">The folder with scenarios/; null in a kit.</param>
    /// <param name="open">Goes on to run Jupyter, until the user ends it.</param>
    public int Start(string? course, bool open)
    {
        AtomicFile.WriteText(Path.Combine(folder, SetupScript.Name), SetupScript.Text(course, live: true));
        AtomicFile.WriteText(Path.Combine(home, ".gitignore"), "*\n");
        AtomicFile.WriteText(Path.Combine(home, "kernels", ".net-csharp", "kernel.json"), KernelSpecification.Of(Kernel()));
        if (!open)
        {
            output.WriteLine($"The notebooks are set up. Start Jupyter with JUPYTER_PATH set to {home}");
            return ExitCode.Success;
        }

        string server = Server();
        error.WriteLine("Starting Jupyter. Ctrl-C ends it.");

        // Jupyter gets the key press too, and asks before it ends.
        using var interruption = new Interruption();
        return Run([server]) == 0 ? ExitCode.Success : ExitCode.Failed;
    }

    private static string Executable(string folder, string name) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    private string Kernel()
    {
        string tools = Path.Combine(home, "tools"), own = Executable(tools, "dotnet-interactive");
        if ((File.Exists(own) ? own : SystemPaths.FindProgram("dotnet-interactive")) is { } found)
            return found;
        error.WriteLine($"Installing the C# kernel, {KernelPackage} {KernelVersion} (230 MB), from NuGet into {tools}");
        Install(
            "Check the network, and that the .NET SDK is installed.",
            "dotnet", "tool", "install", KernelPackage, "--version", KernelVersion, "--tool-path", tools);
        return own;
    }

    private string Server()
    {
        string environment = Path.Combine(home, "python");
        string programs = Path.Combine(environment, OperatingSystem.IsWindows() ? "Scripts" : "bin");
        string own = Executable(programs, "jupyter-lab");
        string? installed = SystemPaths.FindProgram("jupyter-lab") ?? SystemPaths.FindProgram("jupyter-notebook");
        if ((File.Exists(own) ? own : installed) is { } found)
            return found;
        error.WriteLine($"No Jupyter was found. Installing JupyterLab with pip into {environment}");
        Install(
            "Install Python 3 with its venv module (Debian: python3-venv), or JupyterLab itself.",
            Python, "-m", "venv", environment);
        Install("Check the network.", Executable(programs, "python"), "-m", "pip", "install", "--quiet", "jupyterlab");
        return own;
    }

    private void Install(string advice, params string[] command)
    {
        if (Run(command) != 0)
            throw new InputException(string.Join(' ', command), "It failed.", advice);
    }

    /// <summary>The exit status, or null if there is no such program.</summary>
    private int? Run(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder };
        start.Environment["JUPYTER_PATH"] =
            string.Join(Path.PathSeparator, new[] { home, Environment.GetEnvironmentVariable("JUPYTER_PATH") }.OfType<string>());
        try
        {
            using var process = Process.Start(start)!;
            process.WaitForExit();
            return process.ExitCode;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
