using System.Reflection;

namespace LabCourse.Checks;

/// <summary>What the checks need for exercises that are judged by outcome, or that call one another.</summary>
/// <param name="GivenCode">An assembly with the worksheets' given code, which is run in this process.</param>
/// <param name="Compile">Compiles the solutions anew.</param>
/// <param name="Sandbox">Where that code runs.</param>
internal sealed record Workbench(Func<Assembly> GivenCode, Func<Adaptation, Compiled> Compile, Sandbox Sandbox)
{
    private const int MostRelayedCalls = 200_000;

    private static readonly TimeSpan RelayLimit = TimeSpan.FromSeconds(5);

    /// <summary>Answers relayed calls, from a process of its own. A kit has none.</summary>
    public Func<CompiledCode>? Reference { get; init; }

    /// <summary>Makes a check on the adapted solutions.</summary>
    public CheckResult Check(Exercise exercise, Adaptation adaptation, Func<ISolutionRunner, CheckResult> check)
    {
        var compiled = Compile(adaptation);
        if (compiled.Code is null)
            return ExerciseJudge.Unchecked(exercise, compiled.Problems[0]);

        // The arguments are a submission's, so the reference is held to limits like one.
        using var reference = adaptation.Relayed.Count > 0 ? new WorkerRunner(Sandbox) : null;
        reference?.Use(Reference!());
        int calls = 0;
        using var runner = new WorkerRunner(Sandbox) { Relay = reference is null ? null : Answer };
        runner.Use(compiled.Code);
        return compiled.Explain(check(runner));

        Reply Answer(RemoteCall call)
        {
            if (!adaptation.Relayed.Contains(call.Method) || ++calls > MostRelayedCalls)
                return new Reply { Failure = new Failure(CheckStatus.OverLimit, "It was called too often.") };

            // The reference's own words could tell of its code.
            var reply = reference!.Send(new Request(Remote: call), RelayLimit);
            calls = reply.Failure?.Status is null or CheckStatus.Exception ? calls : MostRelayedCalls;
            return new Reply { Remote = reply.Remote };
        }
    }
}
