using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace LabCourse.Exploring;

/// <summary>Sweeping a parameter, and showing what came of it.</summary>
public static class Lab
{
    private static readonly AsyncLocal<bool> Sweeping = new();

    /// <summary>What takes the time steps here: in a kit the student's solver, and otherwise the tuned engine.</summary>
    public static string Solver => LabException.Guard(() => Solvers.Here().Description);

    /// <summary>The frames so far of the run that was last interrupted; null if none was.</summary>
    public static Result? Interrupted { get; internal set; }

    /// <summary>Whether this run is one of several at a time, which have a thread each and draw nothing.</summary>
    internal static bool IsSweeping => Sweeping.Value;

    /// <summary>Does an experiment for each value, on all cores, and gives the outcomes in the values' order.</summary>
    public static IReadOnlyList<TOutcome> Sweep<TValue, TOutcome>(IEnumerable<TValue> values, Func<TValue, TOutcome> experiment)
    {
        TValue[] all = [.. values];
        var outcomes = new TOutcome[all.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = IsSweeping ? 1 : Environment.ProcessorCount };
        using var view = new LiveView();
        int done = 0;
        try
        {
            System.Threading.Tasks.Parallel.For(0, all.Length, options, k =>
            {
                if (NotebookHost.Stop.IsCancellationRequested)
                    throw new InterruptedException("The sweep was interrupted.", NotebookHost.Stop);
                Sweeping.Value = true;
                outcomes[k] = experiment(all[k]);
                int count = Interlocked.Increment(ref done);
                view.Offer(() => Note.Of(Invariant($"{count} of {all.Length} done")));
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return outcomes;
    }

    /// <summary>
    /// Displays a value in a notebook, as a cell's last expression is. Anywhere else it prints the value's text.
    /// </summary>
    public static void Show(object value) => NotebookHost.Display(value is string text ? Note.Of(text) : value);

    /// <summary>Shows a sentence that the results bear out.</summary>
    /// <param name="holds">Whether they do.</param>
    /// <param name="sentence">The claim in words.</param>
    /// <param name="condition">Filled in by the compiler.</param>
    /// <exception cref="LabException">They don't.</exception>
    public static void Claim(bool holds, string sentence, [CallerArgumentExpression(nameof(holds))] string condition = "") =>
        Show(holds
            ? $"✓ {sentence}"
            : throw new LabException($"The results don't bear this out: {sentence}\nIt needs {condition}"));
}
