namespace LabCourse.Tests;

/// <summary>Finds a test's own processes, on Linux, by a mark on their command line.</summary>
public static class RunningProcesses
{
    /// <summary>A number of seconds for <c>sleep</c>, about ten minutes, that no other process has on its command line.</summary>
    public static string NewMark() => Invariant($"600.{Random.Shared.NextInt64(1L << 40, 1L << 50)}");

    public static IReadOnlyList<string> With(string mark) =>
        [.. Directory.EnumerateDirectories("/proc").Select(CommandLine).Where(line => line.Contains(mark))];

    public static bool Eventually(Func<bool> condition)
    {
        for (int attempt = 0; attempt < 1200 && !condition(); attempt++)
            Thread.Sleep(100);
        return condition();
    }

    private static string CommandLine(string folder)
    {
        try
        {
            return char.IsDigit(folder[^1]) ? File.ReadAllText(Path.Combine(folder, "cmdline")).Replace('\0', ' ') : "";
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
