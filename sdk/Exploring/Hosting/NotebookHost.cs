using System.ComponentModel;
using System.Globalization;
using System.Runtime.InteropServices;

namespace LabCourse.Exploring;

/// <summary>What a notebook's kernel does for the SDK. Only the notebooks' setup script calls it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NotebookHost
{
    private static volatile CancellationTokenSource stop = new();
    private static PosixSignalRegistration? stopButton;
    private static bool isConnected;

    /// <summary>Displays a value, and returns a function that displays another in its place.</summary>
    internal static Func<object, Action<object>> Display { get; private set; } = value =>
    {
        Console.WriteLine(value);
        return Console.WriteLine;
    };

    internal static bool IsLive { get; private set; }

    internal static string? Course { get; private set; }

    /// <summary>Cancelled from a press of the stop button until the next cell begins.</summary>
    internal static CancellationToken Stop => stop.Token;

    /// <summary>Makes a kernel the host of the whole process.</summary>
    /// <param name="display">Displays a value, and returns a function that displays another in its place.</param>
    /// <param name="isLive">Whether anyone watches while a cell runs, and may stop it.</param>
    /// <param name="course">The course's folder, in place of the built-in course. A kit has its own scenarios.</param>
    public static void Connect(Func<object, Action<object>> display, bool isLive, string? course)
    {
        if (!isConnected)
            KernelLibraries.Load();
        (isConnected, Display, IsLive, Course) = (true, display, isLive, course);

        // Cells write numbers into formulas and XML, where a decimal comma would be an error.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

        // The kernel's launcher turns the stop button into this signal: see KernelSpecification.
        if (isLive && !OperatingSystem.IsWindows())
            stopButton ??= PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => stop.Cancel());
    }

    /// <summary>Forgets any earlier press of the stop button.</summary>
    public static void BeginCell() => stop = new();
}
