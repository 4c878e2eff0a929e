namespace LabCourse.Benchmarks;

/// <summary>The tuned engine's time loop against the textbook solver's, each on one thread.</summary>
internal static class TextbookCases
{
    public static IEnumerable<Figure> Trap()
    {
        var scenario = Timing.Load("trap");
        using Simulation fast = new(scenario, Timing.Fast), textbook = new(scenario, Timing.Textbook);
        foreach (var figure in Compare(Timing.Of(fast), Timing.Of(textbook), target: 8))
            yield return figure;
        double gap = fast.Frame().Temperature!.Zip(textbook.Frame().Temperature!, (a, b) => Math.Abs(a - b)).Max();
        yield return new("largest difference in T, as a share of ΔT", 100 * gap, "%");
    }

    /// <summary>Both go on from the same developed flow: the sudden start would cost SOR far more.</summary>
    public static IEnumerable<Figure> Channel()
    {
        const int StepsToDevelop = 1000, Steps = 20;
        var scenario = Timing.Load("channel");
        using var fast = new Simulation(scenario, Timing.Fast);
        using var twin = new Simulation(scenario, Timing.Fast);
        Timing.Of(fast, StepsToDevelop);
        Timing.Of(twin, StepsToDevelop);
        using var textbook = new Simulation(scenario, Timing.Textbook, twin.State());

        Timing quick = Timing.Of(fast, Steps), slow = Timing.Of(textbook, Steps);
        var missed = new Figure("steps of either that missed eps", quick.Unconverged + slow.Unconverged) { AtMost = 0 };
        return [.. Compare(quick, slow, target: 30), missed];
    }

    public static IEnumerable<Figure> RayleighBenard()
    {
        using var fast = new Simulation(Timing.Load("rayleigh-benard", "time.scheme=semi-implicit"), Timing.Fast);
        using var textbook = new Simulation(Timing.Load("rayleigh-benard"), Timing.Textbook);
        foreach (var figure in Compare(Timing.Of(fast), Timing.Of(textbook), target: 100))
            yield return figure;
        yield return new("Nusselt number, semi-implicit", Nusselt(fast));
        yield return new("Nusselt number, textbook", Nusselt(textbook));
        yield return new("their difference", 100 * Math.Abs(Nusselt(fast) / Nusselt(textbook) - 1), "%") { AtMost = 1 };
    }

    private static IEnumerable<Figure> Compare(Timing fast, Timing textbook, double target) =>
    [
        new(Invariant($"tuned engine: {fast.Steps} steps of {fast.IterationsPerStep:F1} iterations"), fast.Seconds, "s"),
        new(Invariant($"textbook: {textbook.Steps} steps of {textbook.IterationsPerStep:F1} sweeps"), textbook.Seconds, "s"),
        new("speed against the textbook solver", textbook.Seconds / fast.Seconds, "times") { AtLeast = target },
    ];

    /// <summary>Of the bottom wall.</summary>
    private static double Nusselt(Simulation simulation)
    {
        var (scenario, t) = (simulation.Scenario, simulation.State().T!);
        double wall = scenario.Geometry.TypeAt(1, 0).Temperature!.At(0, 0, 0);
        double gradient = Enumerable.Range(1, scenario.Grid.IMax).Average(i => (wall - t[i, 1]) / (scenario.Grid.Dy / 2));
        return gradient * scenario.Heat!.Length / scenario.Heat.Difference;
    }
}
