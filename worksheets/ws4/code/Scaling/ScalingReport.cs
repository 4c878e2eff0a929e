using System.Text.Json;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Worksheets;

/// <summary>Scaling studies as a table, as pictures and as JSON.</summary>
/// <param name="Scenario">Its name.</param>
/// <param name="BackEnd"><c>embedded</c> or <c>mpi</c>.</param>
/// <param name="Studies">At least one.</param>
internal sealed record ScalingReport(string Scenario, string BackEnd, IReadOnlyList<ScalingStudy> Studies)
{
    private const int FitPoints = 40;

    public void Print(TextWriter output)
    {
        foreach (var study in Studies)
        {
            output.WriteLine($"{(study.IsWeak ? "Weak" : "Strong")} scaling of {Scenario}, {BackEnd} ranks");
            output.WriteLine(" layout         cells   ms/step  iterations  speed-up  efficiency  communicating");
            foreach (var timing in study.Timings)
                output.WriteLine(
                    Invariant($"{timing.Layout,7}  {Invariant($"{timing.Grid.IMax} × {timing.Grid.JMax}"),12}")
                    + Invariant($"  {1000 * timing.Seconds,8:F2}  {timing.Iterations,10:F1}  {study.SpeedUp(timing),8:F2}")
                    + Invariant($"  {100 * study.Efficiency(timing),9:F0}%  {100 * timing.Communicating,12:F0}%"));
            if (study.SerialShare is { } share)
                output.WriteLine(share > 0
                    ? Invariant($"Amdahl's law fits best with a serial share of {100 * share:F1}%, ")
                        + Invariant($"and a speed-up of at most {1 / share:F1}.")
                    : "No serial share shows: the smaller blocks may fit into a cache.");
            output.WriteLine();
        }
    }

    /// <summary>Returns the files' paths.</summary>
    public string[] Save(string folder)
    {
        string[] paths =
            [Path.Combine(folder, "speed-up.png"), Path.Combine(folder, "efficiency.png"), Path.Combine(folder, "scaling.json")];
        SpeedUp().Save(paths[0]);
        Efficiency().Save(paths[1]);
        AtomicFile.WriteText(paths[2], Json() + "\n");
        return paths;
    }

    private static Curve Along(ScalingStudy study, string label, Func<Timing, double> value) =>
        new(label, [.. study.Timings.Select(timing => ((double)timing.Ranks, value(timing)))]);

    private LinePicture SpeedUp()
    {
        int most = Studies[0].Timings[^1].Ranks;
        double[] ranks = [.. Enumerable.Range(0, FitPoints + 1).Select(k => 1 + (most - 1.0) * k / FitPoints)];
        return new LinePicture("ranks", "speed-up",
        [
            .. Studies.Select(study => Along(study, study.Name, study.SpeedUp)),
            .. Studies.Select(study => study.SerialShare).OfType<double>().Select(share =>
                new Curve(
                    Invariant($"Amdahl, {100 * share:F1}% serial"), [.. ranks.Select(n => (n, ScalingStudy.Amdahl(share, n)))])),
            Along(Studies[0], "ideal", timing => timing.Ranks) with { IsReference = true },
        ]);
    }

    private LinePicture Efficiency() => new("ranks", "%",
    [
        .. Studies.Select(study => Along(study, $"efficiency, {study.Name}", timing => 100 * study.Efficiency(timing))),
        .. Studies.Select(study => Along(study, $"communicating, {study.Name}", timing => 100 * timing.Communicating)),
    ]);

    private string Json() => JsonSerializer.Serialize(
        new
        {
            Format = 1,
            Scenario,
            BackEnd,
            Studies = Studies.Select(study => new
            {
                Kind = study.Name,
                study.SerialShare,
                Runs = study.Timings.Select(timing => new
                {
                    timing.Ranks,
                    Layout = (int[])[timing.Layout.IProc, timing.Layout.JProc],
                    Cells = (int[])[timing.Grid.IMax, timing.Grid.JMax],
                    SecondsPerStep = timing.Seconds,
                    IterationsPerStep = timing.Iterations,
                    SpeedUp = study.SpeedUp(timing),
                    Efficiency = study.Efficiency(timing),
                    timing.Communicating,
                }),
            }),
        },
        JsonOptions);

    private static JsonSerializerOptions JsonOptions { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };
}
