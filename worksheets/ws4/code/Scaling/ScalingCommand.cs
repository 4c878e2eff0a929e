using System.CommandLine;
using System.Globalization;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Mpi;

namespace LabCourse.Worksheets;

/// <summary>The <c>scaling</c> command, as the instructor's tool and the kits share it.</summary>
internal sealed class ScalingCommand(CommandHost host)
{
    private readonly Argument<string> name = new("SCENARIO") { Description = "A scenario's name, a .toml or a .dat file" };
    private readonly Option<string?> counts = new("--ranks")
    {
        Description = "The numbers of ranks [default: 1, 2, 4 and so on, up to the cores or the launcher's ranks]",
        HelpName = "N,N,...",
    };

    private readonly Option<string> kind = new("--study") { Description = "Which kind", DefaultValueFactory = _ => "both" };
    private readonly Option<int> steps =
        new("--steps") { Description = "Of each run", HelpName = "N", DefaultValueFactory = _ => 20 };
    private readonly Option<int> repeats = new("--repeats")
    {
        Description = "The quickest of so many runs counts",
        HelpName = "N",
        DefaultValueFactory = _ => 3,
    };

    private readonly Option<string[]> changes = new("--set")
    {
        Description = "Change a value of the scenario; may be repeated",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for the pictures and scaling.json",
        HelpName = "DIR",
        DefaultValueFactory = _ => Path.Combine("out", "scaling"),
    };

    public Command Create()
    {
        string example = $"{host.Prefix} scaling cavity --ranks 1,2,4";
        kind.AcceptOnlyFromAmong("strong", "weak", "both");
        var command =
            new Command("scaling", $"Time a scenario on ever more ranks; under mpirun, on real ones. Example: {example}")
        {
            name, counts, kind, steps, repeats, changes, output,
        };
        command.SetAction(parsed => Launcher.Find() is { } launcher
            ? NativeRanks.Run(launcher, world => Study(parsed, world), new RankedRun(host).LastWords, parsed.Error())
            : Study(parsed, world: null));
        return host.Complete(command);
    }

    private int Study(ParseResult parsed, NativeTransport? world)
    {
        var error = world?.Rank > 0 ? TextWriter.Null : parsed.Error();
        int[] sizes =
            Sizes(parsed.GetValue(counts), world?.Size ?? Environment.ProcessorCount, world?.Size ?? EmbeddedRanks.Most);
        var (stepCount, repeatCount, simulator) = (Positive(parsed, steps), Positive(parsed, repeats), host.Simulator(parsed));
        if (parsed.GetValue(output) is not { Length: > 0 } folder || File.Exists(folder))
            throw new InputException(output.Name, "It is empty, or a file.", "Name a folder.");
        if (world is null && sizes[^1] > Environment.ProcessorCount)
            error.WriteLine(
                Invariant($"Warning: {sizes[^1]} ranks share {Words.Count(Environment.ProcessorCount, "core")} here."));

        string path = ScenarioLibrary.Find(parsed.GetRequiredValue(name), host.ScenariosFolder(parsed));
        string[] given = parsed.GetValue(changes) ?? [];
        var scenario = simulator.Load(path, given, warning => error.WriteLine($"Warning: {warning}"));
        bool[] kinds = parsed.GetValue(kind) switch { "strong" => [false], "weak" => [true], _ => [false, true] };

        // Every grid is read and split before the first is timed, so that a refusal costs no waiting.
        var plans = Array.ConvertAll(kinds, isWeak =>
            Array.ConvertAll(sizes, size => RankedRun.Split(isWeak && size > 1 ? Grown(size) : scenario, size, simulator)));
        Timing?[][] timings = Array.ConvertAll(plans, plan => Array.ConvertAll(plan, Time));
        if (world?.Rank > 0)
            return ExitCode.Success;

        var report = new ScalingReport(
            scenario.Name, world is null ? "embedded" : "mpi",
            [.. kinds.Zip(timings, (isWeak, study) => new ScalingStudy(isWeak, [.. study.OfType<Timing>()]))]);
        report.Print(parsed.Output());
        parsed.Output().WriteLine($"Wrote {Words.List(report.Save(folder))}");
        return ExitCode.Success;

        Scenario Grown(int size)
        {
            var (imax, jmax) = ScalingStudy.Grown(scenario.Grid, size);
            try
            {
                return simulator.Load(path, [.. given, Invariant($"domain.cells=[{imax},{jmax}]")], warn: _ => { });
            }
            catch (InputException refusal)
            {
                throw new InputException(
                    scenario.Name,
                    Invariant($"A weak study can't refine it to {imax} × {jmax} cells. {refusal.Problem}"),
                    "Add --study strong.");
            }
        }

        Timing? Time(Decomposition split)
        {
            error.WriteLine(Invariant($"Timing {split.Whole.Grid.IMax} × {split.Whole.Grid.JMax} cells on {split.Layout} ranks"));
            return world is null ? EmbeddedRanks.Run(split.Layout.Size, On)[0]
                : world.FirstRanks(split.Layout.Size) is { } some ? On(some)
                : null;

            Timing On(Transport ranks) => Timing.Measure(ranks, split, simulator.OnRanks, stepCount, repeatCount);
        }
    }

    private static int Positive(ParseResult parsed, Option<int> option) => parsed.GetValue(option) is var value && value > 0
        ? value
        : throw new InputException(option.Name, Invariant($"It is {value}."), "Give 1 or more.");

    /// <summary>Rising, and from 1, which the others are measured against.</summary>
    private int[] Sizes(string? text, int available, int most)
    {
        var sizes = text?.Split(',').Select(Size)
            ?? Enumerable.Range(0, int.Log2(available) + 1).Select(power => 1 << power).Append(available)
                .Where(size => size <= most);
        return [.. sizes.Append(1).Distinct().Order()];

        int Size(string word) => int.TryParse(word, CultureInfo.InvariantCulture, out int size) && size >= 1 && size <= most
            ? size
            : throw new InputException(
                counts.Name, Invariant($"{Spelling.Quote(word)} is no number from 1 to {most}."), "Give a list such as 1,2,4.");
    }
}
