using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Exploring;

/// <summary>A scenario, ready to run. It never changes: each method gives a new one. It displays as its geometry.</summary>
public sealed class Setup : IDrawable
{
    private readonly Reader read;
    private readonly string[] changes;

    private Setup(Reader read, string[] changes) => (this.read, this.changes) = (read, changes);

    private delegate Scenario Reader(string[] changes, Action<string> warn);

    /// <summary>A scenario of the course or the kit by its name, or a .toml or .dat file.</summary>
    public static Setup Load(string nameOrPath)
    {
        string path = LabException.Guard(
            () => Path.GetFullPath(ScenarioLibrary.Find(nameOrPath, Solvers.Here().ScenariosFolder)));
        return new Setup(
            (changes, warn) => ScenarioFile.Load(path, changes, warning => warn(AsNamed(warning)), Solvers.ForReading()), []);

        // A warning stays among a notebook's outputs, where this machine's folders mean nothing.
        string AsNamed(string warning) => warning.Replace(path, nameOrPath, StringComparison.Ordinal);
    }

    /// <summary>A scenario from the text of a scenario.toml.</summary>
    public static Setup Parse(string toml, string name = "scenario")
    {
        LabException.Guard(() => TomlSection.Parse(toml, name));
        return new Setup(Read, []);

        Scenario Read(string[] changes, Action<string> warn)
        {
            var root = TomlSection.Parse(toml, name);
            foreach (string change in changes)
                Override.Parse(change).ApplyTo(root);
            return ScenarioReader.Read(root, name, "", warn, Solvers.ForReading());
        }
    }

    /// <summary>With a number changed, as in <c>With("heat.rayleigh", 8000)</c>. The keys are those of <c>--set</c>.</summary>
    public Setup With(string key, double value) => With(key, Number(value));

    /// <summary>With a pair changed, as in <c>With("domain.cells", 64, 32)</c>.</summary>
    public Setup With(string key, double x, double y) => With(key, $"[{Number(x)}, {Number(y)}]");

    /// <summary>With a word, a formula or any TOML value changed, as in <c>With("pressure.solver", "sor")</c>.</summary>
    public Setup With(string key, string value) => new(read, [.. changes, $"{key}={value}"]);

    /// <summary>With the inside of the domain drawn as text, in place of any shapes or picture. The sides stay.</summary>
    /// <param name="rows">
    /// A line for each row, the top one first. <c>domain.cells</c> must be a whole multiple of their size.
    /// </param>
    /// <param name="legend">The boundary that a letter stands for. Unless it says otherwise, . is fluid and # is wall.</param>
    public Setup WithDrawing(string rows, params (char Letter, string Boundary)[] legend)
    {
        var entries = legend.Concat([('.', "fluid"), ('#', "wall")]).DistinctBy(entry => entry.Item1)
            .Select(entry => $"{TomlText.Quoted($"{entry.Item1}")} = {TomlText.Quoted(entry.Item2)}");
        string geometry = $"{{ ring = false, rows = {TomlText.Quoted(rows)}, legend = {{ {string.Join(", ", entries)} }} }}";
        return With("shapes", "[]").With("geometry", geometry);
    }

    /// <summary>A coupled scenario with this XML in place of the <c>coupling-scheme</c> element of its configuration.</summary>
    public Setup WithScheme(string xml)
    {
        return new Setup(Read, changes);

        Scenario Read(string[] changes, Action<string> warn) => read(changes, _ => { }) is { Tables.Count: 0 } plain
            ? throw new InputException(plain.Name, "It is coupled to nothing.", "Load a scenario with a [coupling] table.")
            : read([.. changes, $"coupling.scheme={TomlText.Quoted(xml)}"], warn);
    }

    /// <summary>
    /// Simulates to the end time. The result keeps a frame for each <c>time.output_interval</c>. In a notebook a long run shows
    /// its progress as a picture.
    /// </summary>
    /// <param name="start">An earlier result whose fields take the place of the initial ones. It may have another grid.</param>
    /// <param name="cancellation">Interrupts the run, as a notebook's stop button does.</param>
    /// <exception cref="LabException">The scenario is faulty, an exercise is missing, or the run diverged.</exception>
    /// <exception cref="OperationCanceledException">It was interrupted: see <see cref="Lab.Interrupted"/>.</exception>
    public Result Run(Result? start = null, CancellationToken cancellation = default) =>
        LabException.Guard(() => Recorder.Run(Build(), Solvers.Here(), start, cancellation));

    /// <summary>The cells, with a colour for each boundary.</summary>
    public Picture Plot() => new(LabException.Guard(() => GeometryFigure.Of(Build()) with { Room = Picture.Room }));

    /// <summary>The scenario's name and description.</summary>
    public override string ToString()
    {
        var scenario = LabException.Guard(() => read(changes, _ => { }));
        return $"{scenario.Name}: {scenario.Description}";
    }

    private static string Number(double value) => Invariant($"{value:R}");

    private Scenario Build() => read(changes, warning => Console.Error.WriteLine($"Warning: {warning}"));
}
