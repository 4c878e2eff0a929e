namespace LabCourse.Grading;

/// <summary>
/// Where an offline worksheet in English, German, French or Spanish keeps what; -1 for a column that its settings left out.
/// </summary>
internal sealed class MoodleColumns(string[] headings)
{
    public const string Languages = "English, German, French or Spanish";

    public int Identifier { get; } = Find(headings, "Identifier", "ID", "Identifiant", "Identificador");

    public int Name { get; } = Find(headings, "Full name", "Vollständiger Name", "Nom complet", "Nombre completo");

    public int Group { get; } = Find(headings, "Group", "Gruppe", "Groupe", "Grupo");

    public int Grade { get; } = Find(headings, "Grade", "Bewertung", "Note", "Calificación");

    public int Maximum { get; } = Find(headings, "Maximum grade", "Bestwertung", "Note maximale", "Calificación máxima");

    public int Changeable { get; } = Find(
        headings, "Grade can be changed", "Bewertung kann geändert werden", "La note peut être modifiée",
        "La calificación puede ser cambiada", "La calificación puede cambiarse");

    public int Submitted { get; } = Find(
        headings, "Last modified (submission)", "Zuletzt geändert (Abgabe)", "Dernière modification (travail remis)",
        "Última modificación (entrega)");

    public int Graded { get; } = Find(
        headings, "Last modified (grade)", "Zuletzt geändert (Bewertung)", "Dernière modification (note)",
        "Última modificación (calificación)");

    public int Comment { get; } = Find(
        headings, "Feedback comments", "Feedback als Kommentar", "Feedback par commentaires", "Commentaires de feedback",
        "Comentarios de retroalimentación");

    public static string Cell(string[] cells, int column) => cells.ElementAtOrDefault(column)?.Trim() ?? "";

    public bool IsLocked(string[] cells) => Submitter.Letters(Cell(cells, Changeable)) is "NO" or "NEIN" or "NON";

    // A site may offer a field named like an earlier column, so the first name that fits wins, not the first column.
    private static int Find(string[] headings, params string[] names)
    {
        string[] keys = Array.ConvertAll(headings, Submitter.Letters);
        return names.Select(name => Array.IndexOf(keys, Submitter.Letters(name))).FirstOrDefault(column => column >= 0, -1);
    }
}
