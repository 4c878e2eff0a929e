using System.Globalization;
using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>Reads numbers that were computed elsewhere: a run's settings pick one row of a CSV file.</summary>
internal sealed class TableRunner : ICaseRunner
{
    public const string Name = "table";

    public RunOutput Run(ValidationCase validationCase, int index, RunOutput? previous)
    {
        var run = validationCase.Runs[index];
        var row = NumberTable.Load(validationCase.Input).Where(run.Settings.Select(Override.Parse).Select(Condition));
        if (row.Count > 1)
            throw new InputException(
                validationCase.Input, "Several rows fit one run.", "Pick one by its columns, with set or vary.");
        return new RunOutput("a table", run.Parameter ?? (row.Has("cells") ? 1 / row.Column("cells")[0] : 1))
        {
            Numbers = validationCase.Quantities.Select(quantity => quantity.Probe.Name).Distinct()
                .ToDictionary(name => name, name => row.Column(name)[0]),
        };
    }

    private static (string Column, double Value) Condition(Override setting) =>
        double.TryParse(setting.Value, CultureInfo.InvariantCulture, out double number)
            ? (setting.Key, number)
            : throw new InputException(setting.Key, "Rows are picked by numbers.", "Give one.");
}
