using System.CommandLine;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>
/// <c>run --sweep</c>: a run for each value of one key, each in a folder of its own, and a table of their measures.
/// </summary>
internal sealed class RunSweep
{
    private readonly ParseResult parsed;
    private readonly string key;
    private readonly double[] values;

    public RunSweep(string text, ParseResult parsed)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var list])
            throw new InputException("--sweep", $"{Spelling.Quote(text)} names no key.", "Write it like fluid.reynolds=100,400.");
        (this.parsed, key, values) = (parsed, name, TypedNumbers.Series("--sweep", list));
    }

    /// <param name="plan">The run with one more change to its scenario.</param>
    public int Execute(Func<string, ScenarioRun> plan)
    {
        // Every value is read before any runs.
        var runs = Array.ConvertAll(values, value => plan(Invariant($"{key}={value:R}")));
        string table = Path.Combine(runs[0].Folder, "sweep.csv");
        if (File.Exists(table) && CsvFile.Parse(TextFile.Read(table), ",") is not [(_, [_, "status", ..]), ..])
            throw RunFolder.InTheWay(table);

        var (summaries, worst) = (new List<RunSummary?>(), ExitCode.Success);
        foreach (var (value, run) in values.Zip(runs))
        {
            parsed.Output().WriteLine(Invariant($"{key} = {value}"));
            foreach (string warning in run.Scenario.Warnings)
                parsed.Error().WriteLine($"Warning: {warning}");
            RunSummary? summary = null;
            var own = run with { Folder = Path.Combine(run.Folder, Invariant($"{RunFolder.Stem(key)}={value:R}")) };
            int status = RunCommand.Execute(own, parsed.Output(), parsed.Error(), (shown, stop) => summary = shown.Execute(stop));
            summaries.Add(summary);
            worst = Math.Max(worst, status);
            Write(table, summaries);
            if (summary?.Status == RunStatus.Interrupted)
                break;
        }

        parsed.Output().WriteLine($"The sweep's table: {table}");
        return worst;
    }

    private void Write(string path, List<RunSummary?> summaries)
    {
        string[] names = [.. summaries.SelectMany(summary => summary?.Measurements ?? []).Select(one => one.Name).Distinct()];
        string[] header = [.. names.Prepend("warnings").Prepend("status").Prepend(key).Select(PlainText.Cell)];
        CsvFile.Write(path, values.Zip(summaries, Row).Prepend(header));

        string[] Row(double value, RunSummary? summary) =>
        [
            TimeSeriesFile.Cell(value),
            (summary?.Status ?? RunStatus.Diverged).ToString().ToLowerInvariant(),
            Invariant($"{summary?.Warnings.Count}"),
            .. names.Select(name => summary?.Measurements.Where(one => one.Name == name)
                .Select(one => TimeSeriesFile.Cell(one.Value)).FirstOrDefault() ?? ""),
        ];
    }
}
