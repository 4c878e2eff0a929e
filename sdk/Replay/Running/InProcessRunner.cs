using System.Diagnostics;
using System.Reflection;
using System.Runtime;

namespace LabCourse.Checks;

/// <summary>Runs a student's own build in their own process, where their breakpoints are hit and their prints appear.</summary>
internal sealed class InProcessRunner(Assembly assembly) : ISolutionRunner
{
    private readonly SolutionServer server = new(assembly);

    /// <summary>Whether all that the solutions print is dropped.</summary>
    public bool IsQuiet { get; init; }

    public Reply Send(Request request, TimeSpan cpuLimit)
    {
        // A scenario would repeat a student's debugging output in each of its steps.
        if (!IsQuiet && (request.Calls is { Quiet: false } || request.Remote is not null))
            return AnswerInTime(request, cpuLimit);

        var (output, error) = (Console.Out, Console.Error);
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);
        try
        {
            return AnswerInTime(request, cpuLimit);
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(error);
        }
    }

    private Reply AnswerInTime(Request request, TimeSpan cpuLimit)
    {
        using var abort = new CancellationTokenSource();
        var token = abort.Token;
        var work = Task.Factory.StartNew(
            () => Answer(request, token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var started = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        while (Task.WaitAny([work], 100) < 0)
        {
            bool overdue = Environment.CpuUsage.TotalTime - started > cpuLimit || clock.Elapsed > 20 * cpuLimit;
            if (overdue && !Debugger.IsAttached)
            {
                abort.Cancel();
                return new Reply { Failure = Failures.Runaway(cpuLimit) };
            }
        }

        return work.Result;
    }

    private Reply Answer(Request request, CancellationToken abort)
    {
        var reply = new Reply();
        try
        {
            // Aborting may corrupt what the thread was working on, but that is only this request's own fields.
#pragma warning disable SYSLIB0046
            ControlledExecution.Run(() => reply = server.Answer(request), abort);
#pragma warning restore SYSLIB0046
        }
        catch (OperationCanceledException)
        {
            // Send has answered already.
        }

        return reply;
    }
}
