using System.Diagnostics;

namespace LabCourse.Checks;

/// <summary>
/// Kills the guarded processes if we die first, even by SIGKILL. It is one small shell that is told the current ids
/// on a pipe, and acts when that pipe closes.
/// </summary>
internal static class Janitor
{
    private const string Script = """
        trap '' INT TERM HUP QUIT
        while read -r line; do ids=$line; done
        for id in $ids; do kill -s KILL -- "$id" "-$id"; done 2>/dev/null
        """;

    private static readonly HashSet<int> Ids = [];
    private static Process? shell;

    public static void Remember(int id) => Tell(() => Ids.Add(id));

    public static void Forget(int id) => Tell(() => Ids.Remove(id));

    private static void Tell(Action change)
    {
        if (OperatingSystem.IsWindows())
            return;
        lock (Ids)
        {
            change();
            shell ??= Process.Start(new ProcessStartInfo("/bin/sh", ["-c", Script])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = "/",
            })!;
            try
            {
                shell.StandardInput.WriteLine(string.Join(' ', Ids));
            }
            catch (IOException)
            {
                // Somebody killed it; the next change starts another.
                shell = null;
            }
        }
    }
}
