using System.Text.Json.Serialization;

namespace LabCourse.Grading;

internal enum Platform
{
    None,
    Moodle,
    Canvas,
    Ilias,
    Gradescope,
}

/// <summary>Who handed something in, as far as a download tells.</summary>
/// <param name="Id">Unique in the class, and the same in every later download.</param>
/// <param name="Name">The student's or team's name.</param>
internal sealed record Submitter(string Id, string Name)
{
    public Platform Platform { get; init; }

    /// <summary>The platform's id of the participant or group. Anonymous work and Moodle's default group have none.</summary>
    public string? Number { get; init; }

    public bool MarkedLate { get; init; }

    /// <summary>When the platform received it, where the download says so.</summary>
    public DateTimeOffset? Submitted { get; init; }

    /// <summary>What Moodle expects before a file's name in a feedback ZIP.</summary>
    public string? FeedbackPrefix { get; init; }

    /// <summary>The name of its folder, where the id comes from elsewhere. A folder may know the team by that.</summary>
    [JsonIgnore]
    public string? PlainId { get; init; }

    /// <summary>A download's names lose their underscores and some signs, so only letters and digits are compared.</summary>
    public static string Letters(string name) =>
        string.Concat(Accents.Composed(name).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Whether the instructor may mean this one, by id, name or number.</summary>
    public bool AnswersTo(string key)
    {
        string wanted = Accents.Composed(PlainText.Line(key));
        return Accents.Composed(Id) == wanted || Accents.Composed(Name) == wanted || Number == wanted;
    }
}

/// <summary>An entry, and the path that it has in the submission; empty for a folder that is the submission's top.</summary>
internal sealed record SubmissionPart(DownloadEntry Entry, string Path);

/// <summary>One team's entries in a download.</summary>
internal sealed record Submission(Submitter Submitter, IReadOnlyList<SubmissionPart> Parts, IReadOnlyList<string> Notes)
{
    public IEnumerable<IncomingFile> Files() => Parts.SelectMany(part => part.Entry.FilesUnder(part.Path));
}
