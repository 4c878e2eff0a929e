using System.Globalization;
using LabCourse.Formats;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace LabCourse.Grading;

/// <summary>Gradescope's export: a folder <c>submission_123</c> for each, and a file that says whose it is and when.</summary>
internal static class GradescopeLayout
{
    private const string Metadata = "submission_metadata.yml";
    private const long MaxBytes = 256 << 20;

    public static bool IsMetadata(DownloadEntry entry) => entry is { Name: Metadata, IsFolder: false };

    /// <summary>Removes the metadata and the entries that it names from the list, and returns their submissions.</summary>
    public static List<Submission> TakeFrom(List<DownloadEntry> entries, List<string> warnings)
    {
        if (entries.Find(IsMetadata) is not { } file)
            return [];
        entries.Remove(file);

        List<Submission> submissions = [];
        List<string> absent = [];
        foreach (var (key, record) in Read(file).Children)
        {
            string name = Text(key) ?? "";
            var submitter = Describe(name, record);
            if (entries.Find(one => one.Name == name) is not { } entry)
            {
                absent.Add(submitter.Id);
                continue;
            }

            entries.Remove(entry);
            submissions.Add(new Submission(submitter, [new SubmissionPart(entry, entry.IsFolder ? "" : name)], []));
        }

        if (absent.Count > 0)
            warnings.Add($"{Metadata} lists {PlainText.Some(absent)}, but the export holds no files of theirs.");
        return submissions;
    }

    private static YamlMappingNode Read(DownloadEntry entry)
    {
        try
        {
            var file = entry.Files().First();
            if (file.ClaimedLength > MaxBytes)
                throw Unreadable(Metadata, Invariant($"It is larger than {MaxBytes >> 20} MB."));
            using var content = new MemoryStream();
            using (var source = file.Open())
                source.CopyTo(content);

            var yaml = new YamlStream();
            yaml.Load(new StringReader(TextFile.Decode(content.ToArray())));
            return yaml.Documents is [{ RootNode: YamlMappingNode root }, ..]
                ? root
                : throw Unreadable(Metadata, "It lists no submissions.");
        }
        catch (YamlException error)
        {
            throw Unreadable(Invariant($"{Metadata}:{error.Start.Line}"), $"It is no YAML. {PlainText.Shorten(error.Message)}");
        }
        catch (Exception error) when (error is InvalidDataException or RefusedException or InvalidOperationException
            or ArgumentException or EndOfStreamException)
        {
            throw Unreadable(Metadata, $"It can't be read. {PlainText.Shorten(error.Message)}");
        }
    }

    /// <summary>A team gets a new folder whenever it submits again, so its id is made of its members.</summary>
    private static Submitter Describe(string folder, YamlNode record)
    {
        var members =
            from member in (Field(record, "submitters") as YamlSequenceNode)?.Children ?? []
            let number = Text(Field(member, "sid")) ?? Text(Field(member, "email"))
            let name = Text(Field(member, "name")) ?? number ?? folder
            select (Name: name, Number: number);
        var ordered = members.OrderBy(member => member.Name, StringComparer.Ordinal)
            .ThenBy(member => member.Number, StringComparer.Ordinal).ToList();

        string names = ordered.Count == 0 ? folder : string.Join(", ", ordered.Select(member => member.Name));
        string? first = ordered.FirstOrDefault().Number;
        return new Submitter(first is null ? names : $"{names}_{first}", names)
        {
            Platform = Platform.Gradescope,
            Number = first,
            Submitted = Time(Field(record, "created_at")),
            PlainId = folder,
        };
    }

    // Ruby writes 2027-05-03 21:59:07.938335000 Z.
    private static DateTimeOffset? Time(YamlNode? node)
    {
        if (Text(node) is not { } text)
            return null;
        return DateTimeOffset.TryParse(
            text.Replace(" Z", "Z", StringComparison.Ordinal), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal,
            out var time)
            ? time
            : throw Unreadable(Invariant($"{Metadata}:{node!.Start.Line}"), $"{Spelling.Quote(text)} is no time.");
    }

    private static YamlNode? Field(YamlNode record, string name) => (record as YamlMappingNode)?.Children
        .FirstOrDefault(field => Text(field.Key)?.TrimStart(':') == name).Value;

    private static string? Text(YamlNode? node) =>
        node is YamlScalarNode { Value: { } text } && text.Trim() is not ("" or "~") ? PlainText.Line(text.Trim()) : null;

    private static InputException Unreadable(string place, string problem) =>
        new(place, problem, "Export the submissions from Gradescope again.");
}
