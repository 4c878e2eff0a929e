using System.Diagnostics;

namespace LabCourse.Coupling;

/// <summary>A process for each participant of a run through real preCICE. When one fails, the others are ended.</summary>
internal static class ParticipantProcesses
{
    /// <param name="participants">Each one's name, its command, and the file for what it prints.</param>
    /// <param name="interrupt">Ends them all.</param>
    /// <exception cref="CouplingException">One of them failed.</exception>
    public static void Run(
        IEnumerable<(string Name, ProcessStartInfo Start, string Log)> participants, CancellationToken interrupt)
    {
        var started = new List<LoggedProcess>();
        try
        {
            foreach (var (name, start, log) in participants)
                started.Add(new LoggedProcess(name, start, log));
            for (List<LoggedProcess> running = [.. started]; running.Count > 0;)
            {
                int first = Task.WaitAny([.. running.Select(process => process.Ended)], interrupt);
                if (!running[first].HasSucceeded)
                    throw Blame(started);
                running.RemoveAt(first);
            }
        }
        catch (OperationCanceledException)
        {
            throw new CouplingException("Interrupted: every participant was ended.");
        }
        finally
        {
            started.ForEach(process => process.Dispose());
        }
    }

    // The partners of one that fails lose their connection, and may be quicker to end than it is. So all of them are heard.
    private static CouplingException Blame(List<LoggedProcess> processes)
    {
        Task.WaitAll([.. processes.Select(process => process.Ended)], TimeSpan.FromSeconds(2));
        var failed = processes.Where(process => process.Ended.IsCompleted && !process.HasSucceeded);
        return new CouplingException(string.Join('\n', failed.Select(process => process.Obituary())));
    }
}
