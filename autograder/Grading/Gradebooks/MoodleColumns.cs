namespace LabCourse.Grading;

/// <summary>Where an offline worksheet keeps what; -1 for a column that its settings left out.</summary>
internal sealed class MoodleColumns(string[] headings)
{
    public int Identifier { get; } = Find(headings, "Identifier", "ID");

    public int Name { get; } = Find(headings, "Full name", "Vollständiger Name");

    public int Group { get; } = Find(headings, "Group", "Gruppe");

    public int Grade { get; } = Find(headings, "Grade", "Bewertung");

    public int Maximum { get; } = Find(headings, "Maximum grade", "Bestwertung");

    public int Changeable { get; } = Find(headings, "Grade can be changed", "Bewertung kann geändert werden");

    public int Submitted { get; } = Find(headings, "Last modified (submission)", "Zuletzt geändert (Abgabe)");

    public int Comment { get; } = Find(headings, "Feedback comments", "Feedback als Kommentar");

    public static string Cell(string[] cells, int column) => cells.ElementAtOrDefault(column)?.Trim() ?? "";

    private static int Find(string[] headings, params string[] names) => Array.FindIndex(headings, heading =>
        names.Contains(Accents.Composed(heading.Replace('\u00A0', ' ').Trim()), StringComparer.OrdinalIgnoreCase));
}
