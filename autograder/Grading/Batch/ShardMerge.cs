namespace LabCourse.Grading;

/// <summary>Joins the shards of one class into a grades folder, as if it had been graded there.</summary>
internal static class ShardMerge
{
    public static ClassGrades Run(
        IReadOnlyList<string> folders, string output, GradebookOptions options, Removal? removal = null)
    {
        if (folders.Any(path => GradesFolder.FullName(path) == GradesFolder.FullName(output)))
            throw new InputException(output, "It is one of the shards.", "Choose another --out folder.");
        var shards = folders.DistinctBy(GradesFolder.FullName).Select(Read).OrderBy(part => part.Shard.Number).ToList();
        RefuseMismatch(shards);
        RefuseGaps(shards);

        var first = shards[0].Manifest;
        using var folder = new GradesFolder(output);
        var earlier = folder.ManifestFor(first.Worksheet);
        var list = new ClassList(folder.Graded(earlier), first.Class, removal ?? Removal.None);
        var manifest = first with
        {
            Class = list.Everyone,
            Shard = null,
            Finished = false,
            AdjustmentsFile = options.Adjustments ?? SharedAdjustments(shards) ?? earlier?.AdjustmentsFile,
            CanvasAssignment = first.CanvasAssignment ?? earlier?.CanvasAssignment,
        };
        string? worksheet = options.MoodleWorksheet ?? shards.Select(part => part.MoodleWorksheet).FirstOrDefault(File.Exists);

        var stored =
            shards.SelectMany(part => ReadResults(part, folder.Attachments).Select(result => (part.Path, Result: result)))
            .ToList();
        var rubric = stored.MaxBy(entry => entry.Result.Checks.Count).Result.Checks;
        if (stored.Find(entry => !entry.Result.Follows(rubric)).Path is { } damaged)
            throw Unfinished(damaged);

        List<StoredResult> results =
        [
            .. from entry in stored
               let submitter = list.Arrival(entry.Result.Id)
               where submitter is not null
               select entry.Result with { Id = submitter.Id },
        ];
        var kept = KeptResults.Read(folder, list.Kept, first.Fingerprint, rubric);
        options = options with { MoodleWorksheet = worksheet, MoodleDates = options.MoodleDates ?? first.MoodleDates };
        var publisher = Publisher.Prepare(folder, manifest, options, rubric);
        results.ForEach(folder.Write);
        return publisher.Publish([.. results, .. kept], list.Warnings);
    }

    private static Part Read(string path)
    {
        if (!GradesFolder.Is(path))
            throw new InputException(path, "It holds no grades.", "Name the --out folders of grade --shard, with their state/.");
        using var folder = new GradesFolder(path);
        var manifest = folder.ReadManifest()!;
        return manifest.Finished ? new Part(path, manifest, folder.MoodleWorksheet) : throw Unfinished(path);
    }

    private static void RefuseMismatch(List<Part> shards)
    {
        var (first, expected, _) = shards[0];
        foreach (var (path, found, _) in shards.Skip(1))
        {
            string? problem =
                found.Worksheet != expected.Worksheet ? $"It holds worksheet {found.Worksheet}, and {first} {expected.Worksheet}."
                : found.Seed != expected.Seed ? Invariant($"It has the seed {found.Seed}, and {first} has {expected.Seed}.")
                : found.Shard?.Count != expected.Shard?.Count ? $"It splits the class into another number of shards than {first}."
                : found.Fingerprint != expected.Fingerprint ? $"It was graded with another course, tool or flags than {first}."
                : !found.Class.SequenceEqual(expected.Class) ? $"It was graded from another download than {first}."
                : null;
            if (problem is not null)
                throw new InputException(path, problem, "Grade all shards with the same command, apart from K and --out.");
        }
    }

    private static void RefuseGaps(List<Part> shards)
    {
        if (shards.GroupBy(part => part.Shard, part => part.Path).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException(
                twice.Last(), $"It holds shard {twice.Key}, as does {twice.First()}.", "Name each shard once.");

        int count = shards[0].Shard.Count;
        var wanted = Enumerable.Range(1, count).Select(number => new Shard(number, count));
        string[] missing = [.. wanted.Except(shards.Select(part => part.Shard)).Select(shard => shard.ToString())];
        if (missing.Length > 0)
            throw new InputException(
                "merge", $"Shard {PlainText.Some(missing, 20)} {(missing.Length == 1 ? "is" : "are")} missing.",
                "Grade what is missing, and name the folders of all shards.");
    }

    private static string? SharedAdjustments(List<Part> shards)
    {
        string[] used = [.. shards.Select(part => part.AdjustmentsFile).OfType<string>().Distinct()];
        return used.Length <= 1 ? used.FirstOrDefault() : throw new InputException(
            "merge", "The shards use different adjustment files.", "Gather them in one file, and name it with --adjustments.");
    }

    private static List<StoredResult> ReadResults(Part part, AttachmentStore attachments)
    {
        using var source = new GradesFolder(part.Path);
        var results = Shard.Select(part.Shard, part.Manifest.Class).ConvertAll(submitter =>
            source.ReadResult(submitter.Id) is { } result && result.Fingerprint == part.Manifest.Fingerprint
                ? result
                : throw Unfinished(part.Path));
        foreach (string name in results.SelectMany(result => result.Attachments()))
            attachments.CopyFrom(source.Attachments, name);
        return results;
    }

    private static InputException Unfinished(string path) =>
        new(path,
            "This shard isn't finished, or a result in it is damaged.",
            "Run its grade command again; it goes on where it stopped.");

    private sealed record Part(string Path, Manifest Manifest, string MoodleWorksheet)
    {
        public Shard Shard => Manifest.Shard ?? new Shard(1, 1);

        public string? AdjustmentsFile => Manifest.AdjustmentsFile
            ?? (System.IO.Path.Combine(Path, Adjustments.FileName) is var own && File.Exists(own) ? own : null);
    }
}
