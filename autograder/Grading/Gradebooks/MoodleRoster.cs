namespace LabCourse.Grading;

/// <summary>Finds the submission that a row of Moodle's worksheet stands for. Where two could be meant, it finds none.</summary>
internal sealed class MoodleRoster(MoodleColumns columns, IReadOnlyList<string[]> rows, IReadOnlyList<Submitter> everyone)
{
    private readonly ILookup<string, Submitter> byName = everyone.ToLookup(submitter => Key(submitter.Name));
    private readonly ILookup<string?, Submitter> byNumber = everyone.Where(IsFromMoodle).ToLookup(submitter => submitter.Number);
    private readonly ILookup<string, string> people = rows.Select(row => MoodleColumns.Cell(row, columns.Name)).ToLookup(Key);
    private readonly ILookup<string, string> groups =
        rows.Select(row => MoodleColumns.Cell(row, columns.Group)).Distinct().ToLookup(Key);

    public Submitter? OwnerOf(string[] row)
    {
        string name = MoodleColumns.Cell(row, columns.Name), person = Key(name);
        return ByGroup(MoodleColumns.Cell(row, columns.Group))
            ?? ByNumber(MoodleColumns.Cell(row, columns.Identifier), name)
            ?? (person.Length > 0 && people[person].Count() == 1 ? Only(byName[person].Where(one => !IsFromMoodle(one))) : null);
    }

    private static bool IsFromMoodle(Submitter submitter) => submitter.Platform == Platform.Moodle;

    private static string Key(string name) => Submitter.Letters(name);

    private static Submitter? Only(IEnumerable<Submitter> candidates) => candidates.ToList() is [var only] ? only : null;

    private Submitter? ByGroup(string group) => group.Length == 0 ? null
        : Only(byName[Key(group)].Where(team => groups[Key(group)].Count() == 1 || team.Name == group.Replace('_', ' ')));

    private Submitter? ByNumber(string identifier, string name) =>
        Only(byNumber[string.Concat(identifier.Where(char.IsAsciiDigit))].Where(one => CouldBe(Key(one.Name), name)));

    // A team's number is its group's, and may by chance be some participant's too, so the name must bear the number out.
    // One word will do for a person, whose name Moodle may write in two ways; with anonymous grading there is none.
    private bool CouldBe(string submitter, string name) => columns.Group >= 0
        ? Key(name).Length > 0 && submitter.EndsWith(Key(name), StringComparison.Ordinal)
        : Key(name).Length == 0
            || name.Split(' ').Select(Key).Any(word => word.Length > 0 && submitter.Contains(word, StringComparison.Ordinal));
}
