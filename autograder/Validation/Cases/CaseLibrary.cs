using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>Finds the cases that a command line means.</summary>
internal static class CaseLibrary
{
    /// <param name="scenariosFolder">The course's.</param>
    /// <param name="names">Ids, scenarios, or paths of validation files or their folders; none means all of the course.</param>
    /// <param name="full">Which set.</param>
    /// <param name="kind">Only cases with such a reference.</param>
    public static IReadOnlyList<ValidationCase> Select(
        string scenariosFolder, IReadOnlyList<string> names, bool full, BenchmarkKind? kind)
    {
        var files = new Dictionary<(string, bool), IReadOnlyList<ValidationCase>>();
        List<ValidationCase> cases =
        [
            .. (names.Count == 0 ? All(full) : names.SelectMany(Named)).Distinct()
                .Where(found => kind is null || found.Quantities.Any(quantity => quantity.Benchmark?.Kind == kind)),
        ];
        var namesakes = cases.GroupBy(found => found.Id, StringComparer.OrdinalIgnoreCase);
        if (namesakes.FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException(
                twice.Key, $"Two cases have this id, of {twice.First().Input} and {twice.Last().Input}.", "Rename one.");
        return cases.Count > 0
            ? cases
            : throw new InputException(
                names.Count == 0 ? scenariosFolder : Spelling.Printable(names[0]),
                $"No such case is in the {(full ? "full" : "default")} set.",
                "See labcourse validate --list, with and without --full.");

        IReadOnlyList<ValidationCase> In(string path, bool set) =>
            files.GetValueOrDefault((path, set)) ?? (files[(path, set)] = CaseFile.Load(path, set));

        IEnumerable<string> Folders() => ScenarioLibrary.FoldersWith(CaseFile.FileName, scenariosFolder);

        IEnumerable<ValidationCase> All(bool set) =>
            Folders().SelectMany(folder => In(Path.Combine(folder, CaseFile.FileName), set));

        IEnumerable<ValidationCase> Named(string name)
        {
            if (name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
                return In(name, full);
            if (Path.Combine(name, CaseFile.FileName) is var inFolder && File.Exists(inFolder))
                return In(inFolder, full);
            if (All(full).Where(found => found.Id == name).ToList() is { Count: > 0 } matches)
                return matches;
            if (Folders().FirstOrDefault(folder => Path.GetFileName(folder) == name) is { } builtIn)
                return In(Path.Combine(builtIn, CaseFile.FileName), full);
            if (All(!full).Any(found => found.Id == name))
                throw new InputException(name, "This case is in the other set only.", full ? "Leave out --full." : "Add --full.");
            string[] ids = [.. All(full).Select(found => found.Id)];
            throw new InputException(Spelling.Printable(name), "There is no such case.", Spelling.Suggest(name, ids));
        }
    }
}
