using System.ComponentModel;
using System.Diagnostics;
using LabCourse.Formats;

namespace LabCourse.Coupling;

/// <summary>Another program, whose output goes to a file. Disposing of it ends it.</summary>
internal sealed class LoggedProcess : IDisposable
{
    private const int QuotedLines = 6;

    private readonly string name, path;
    private readonly Process process;
    private readonly StreamWriter log;
    private readonly Queue<string> lastLines = [];

    /// <exception cref="CouplingException">It can't be started.</exception>
    public LoggedProcess(string name, ProcessStartInfo start, string logPath)
    {
        (this.name, path) = (name, logPath);
        Directory.CreateDirectory(Path.GetDirectoryName(logPath)!);
        log = new StreamWriter(logPath) { AutoFlush = true };
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            log.Dispose();
            throw new CouplingException($"{name} can't be started. Install {start.FileName}, and put it on the PATH.");
        }

        Ended = Task.WhenAll(Keep(process.StandardOutput), Keep(process.StandardError), process.WaitForExitAsync());
    }

    public Task Ended { get; }

    public bool HasSucceeded => Ended.IsCompleted && process.ExitCode == 0;

    /// <summary>How it ended, with its last words.</summary>
    public string Obituary() =>
        Invariant($"{name} ended with status {process.ExitCode} before the coupling did. The end of {path}:")
        + string.Concat(lastLines.Select(line => $"\n  {Spelling.Printable(line)}"));

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        Ended.Wait(TimeSpan.FromSeconds(10));
        process.Dispose();
        log.Dispose();
    }

    private async Task Keep(StreamReader output)
    {
        while (await output.ReadLineAsync().ConfigureAwait(false) is { } line)
            lock (lastLines)
            {
                log.WriteLine(line);
                if (line.Trim().Length > 0)
                    lastLines.Enqueue(line);
                if (lastLines.Count > QuotedLines)
                    lastLines.Dequeue();
            }
    }
}
