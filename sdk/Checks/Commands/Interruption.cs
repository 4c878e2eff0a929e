using System.Runtime.InteropServices;

namespace LabCourse.Checks;

/// <summary>
/// Turns the first Ctrl-C or SIGTERM into a request to stop. One that comes a second or more later ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // One key press may arrive twice: from the terminal, and passed on by a parent such as dotnet run or timeout.
    private const long EchoMilliseconds = 1000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interruption() => registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignal, now, 0);
        context.Cancel = now - firstSignal < EchoMilliseconds;
        try
        {
            source.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The work ended just as the signal came.
        }
    }
}
