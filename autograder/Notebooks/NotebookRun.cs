using System.Diagnostics;
using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Formats;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace LabCourse.Notebooks;

/// <summary>
/// Runs a notebook's cells in this process, in the kernel that Jupyter would use. No other file uses .NET Interactive.
/// </summary>
/// <param name="notebook">Its cells get their outputs.</param>
/// <param name="path">Where it lies. Its folder is the process's working folder meanwhile, as under Jupyter.</param>
/// <param name="course">The folder with scenarios/.</param>
/// <param name="progress">Told what each cell took.</param>
internal sealed class NotebookRun(NotebookFile notebook, string path, string course, Action<string> progress)
{
    /// <summary>Stops at the first cell that fails, and returns its message.</summary>
    public string? Execute()
    {
        if (notebook.Language?.ToLowerInvariant() is not (null or "c#" or "csharp"))
            throw new InputException(path, $"It is a notebook in {Spelling.Quote(notebook.Language!)}.", "Name one in C#.");
        string setup = SetupScript.Text(course, live: false), before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Path.GetDirectoryName(Path.GetFullPath(path))!;
        try
        {
            return RunCells(setup);
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    private static List<CellOutput> Submit(CompositeKernel kernel, string code)
    {
        List<CellOutput> outputs = [];
        Dictionary<string, int> places = [];
        foreach (var happened in kernel.SendAsync(new SubmitCode(code)).GetAwaiter().GetResult().Events)
            switch (happened)
            {
                case StandardOutputValueProduced text:
                    Print("stdout", text);
                    break;
                case StandardErrorValueProduced text:
                    Print("stderr", text);
                    break;
                case DisplayedValueUpdated { ValueId: { } id } value when places.TryGetValue(id, out int place):
                    outputs[place] = Shown(value);
                    break;
                case DisplayEvent { FormattedValues.Count: > 0 } value:
                    places[value.ValueId ?? ""] = outputs.Count;
                    outputs.Add(Shown(value));
                    break;
                case CommandFailed failure:
                    outputs.Add(new CellOutput.Failed(failure.Message));
                    break;
            }

        return outputs;

        static CellOutput.Shown Shown(DisplayEvent value) =>
            new(value.FormattedValues.DistinctBy(form => form.MimeType).ToDictionary(form => form.MimeType, form => form.Value));

        void Print(string stream, DisplayEvent printed)
        {
            string text = string.Concat(printed.FormattedValues.Take(1).Select(form => form.Value));
            if (outputs is [.., CellOutput.Printed earlier] && earlier.Stream == stream)
                outputs[^1] = earlier with { Text = earlier.Text + text };
            else
                outputs.Add(new CellOutput.Printed(stream, text));
        }
    }

    private string? RunCells(string setup)
    {
        using var csharp = new CSharpKernel();
        using var kernel = new CompositeKernel { csharp.UseKernelHelpers() };
        kernel.DefaultKernelName = csharp.Name;
        if (Submit(kernel, setup) is [.., CellOutput.Failed broken])
            throw new InvalidOperationException(broken.Message);

        notebook.ClearOutputs();
        var cells = notebook.Cells.Where(cell => cell.IsCode).ToList();
        foreach (var (index, cell) in cells.Index())
        {
            var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);

            // The setup has run already, and nothing is written beside the notebook for it.
            string code = Regex.Replace(cell.Source, $"(?m)^[ \t]*#load +\"{Regex.Escape(SetupScript.Name)}\"", "");
            cell.Store(index + 1, string.IsNullOrWhiteSpace(code) ? [] : Submit(kernel, code));
            if (cell.Outputs is [.., CellOutput.Failed failure])
                return Invariant($"{path}, cell {index + 1}: {failure.Message}");
            double seconds = clock.Elapsed.TotalSeconds, cpuSeconds = (Environment.CpuUsage.TotalTime - cpu).TotalSeconds;
            progress(Invariant($"Cell {index + 1} of {cells.Count}: {seconds:F1} s, {cpuSeconds:F1} s of CPU"));
        }

        return null;
    }
}
