using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Grading;

/// <param name="Id">Its folder.</param>
/// <param name="What">What it handed in, as a sentence.</param>
/// <param name="Files">Its solution.</param>
internal sealed record DemoTeam(string Id, string What, IReadOnlyList<SourceFile> Files);

/// <summary>A small class that shows what grading does, made from a worksheet's reference and its variants.</summary>
internal static class DemoClass
{
    private const string Readme = "README.txt", Heading = "Made by labcourse demo, which replaces submissions/ whenever it runs.";

    public static string SubmissionsIn(string folder) => Path.Combine(folder, "submissions");

    public static string GradesIn(string folder) => Path.Combine(folder, "grades");

    /// <summary>Writes the submissions. The folder must be new, empty, or an earlier demo's.</summary>
    public static IReadOnlyList<DemoTeam> Write(Course course, Worksheet worksheet, string folder)
    {
        string readme = Path.Combine(GradesFolder.FullName(folder), Readme);
        bool isOurs = File.Exists(readme) && File.ReadLines(readme).FirstOrDefault() == Heading;
        if (!isOurs && (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())))
            throw new InputException(
                folder, "It exists, and is no demo's folder.", "Name another with --out; nothing was changed.");

        List<DemoTeam> teams =
            [.. Teams(course, worksheet).Select((team, index) => team with { Id = Invariant($"team-{index + 1:00}") })];
        AtomicFile.WriteText(readme, $"{Heading}\n\n{string.Concat(teams.Select(team => $"{team.Id}  {team.What}\n"))}");
        if (Directory.Exists(SubmissionsIn(folder)))
            Directory.Delete(SubmissionsIn(folder), recursive: true);

        SourceFile[] earlier =
            [.. course.WithNeeds(worksheet).SkipLast(1).Select(sheet => new SolutionText(course, sheet).Solved)];
        foreach (var team in teams)
            foreach (var file in team.Files.Concat(earlier))
                AtomicFile.WriteText(
                    Path.Combine(SubmissionsIn(folder), team.Id, SolutionFiles.FolderName, file.Name), file.Text);
        return teams;
    }

    private static IEnumerable<DemoTeam> Teams(Course course, Worksheet worksheet)
    {
        var solution = new SolutionText(course, worksheet);
        DemoTeam Team(params Variant[] changes) =>
            new("", string.Join(' ', changes.Select(change => $"{change.Exercise.Id}: {change.What}")), solution.With(changes));

        var variants = VariantFile.Read(course, worksheet);
        var mistakes = Chosen(variants.Where(variant => variant.IsMistake), 4);
        yield return new("", "The reference solution.", [solution.Solved]);
        foreach (var variant in Chosen(variants.Where(variant => !variant.IsMistake), 1).Concat(mistakes))
            yield return Team(variant);

        // A mistake that two teams share heads the report's list of the commonest.
        if (mistakes is [var first, .., var last] && first.Exercise != last.Exercise)
            yield return Team(first, last);
        if (worksheet.Exercises is [var opening, ..] exercises)
        {
            yield return Team(new Variant(true, exercises[^1], "It doesn't compile.", "") { Body = "double step = deltaX;" });
            yield return Team(new Variant(true, opening, "A loop never ends.", "") { Body = "while (true) { }" });
        }

        yield return new("", "An untouched kit.", [solution.Untouched]);
    }

    /// <summary>Those that are marked for the demo, or else the first of a few exercises.</summary>
    private static List<Variant> Chosen(IEnumerable<Variant> variants, int count) => variants.Any(variant => variant.InDemo)
        ? [.. variants.Where(variant => variant.InDemo)]
        : [.. variants.Where(variant => variant.Status == CheckStatus.Wrong).DistinctBy(variant => variant.Exercise.Id)
            .Take(count)];
}
