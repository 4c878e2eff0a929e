using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>Puts team-2 before team-10, whatever the locale.</summary>
internal sealed partial class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y) =>
        StringComparer.OrdinalIgnoreCase.Compare(Padded(x), Padded(y)) is not 0 and var order
            ? order
            : string.CompareOrdinal(x, y);

    private static string Padded(string? text) => Number().Replace(text ?? "", number => number.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
