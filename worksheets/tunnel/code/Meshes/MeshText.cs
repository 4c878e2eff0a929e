using System.Globalization;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>The lines and words of a mesh file, without a string for each: a scan has millions.</summary>
internal ref struct MeshText(ReadOnlySpan<char> text, string path)
{
    /// <summary>Beyond any body, yet safe to multiply.</summary>
    public const double LargestCoordinate = 1e30;

    private ReadOnlySpan<char> rest = text;
    private ReadOnlySpan<char> line;

    public int LineNumber { get; private set; }

    public bool NextLine()
    {
        if (rest.IsEmpty)
            return false;
        int end = rest.IndexOf('\n');
        line = end < 0 ? rest : rest[..end];
        rest = end < 0 ? [] : rest[(end + 1)..];
        if (line.IndexOf('#') is >= 0 and var comment)
            line = line[..comment];
        LineNumber++;
        return true;
    }

    /// <summary>Empty at the end of the line. A backslash there joins the next line on.</summary>
    public ReadOnlySpan<char> NextWord()
    {
        while ((line = line.Trim()) is "\\")
            if (!NextLine())
                return line = [];
        int length = 0;
        while (length < line.Length && !char.IsWhiteSpace(line[length]) && (length == 0 || line[length..] is not "\\"))
            length++;
        var word = line[..length];
        line = line[length..];
        return word;
    }

    public Vec3 NextPoint() => new(NextNumber(), NextNumber(), NextNumber());

    public readonly InputException Error(string problem, string fix) => new(Invariant($"{path}:{LineNumber}"), problem, fix);

    private double NextNumber()
    {
        var word = NextWord();
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) <= LargestCoordinate)
            return value;
        throw word.IsEmpty
            ? Error("A vertex has fewer than three coordinates.", "Export the model again.")
            : Error(
                $"{Spelling.Quote(word.ToString())} is no usable coordinate.",
                word.Contains(',') ? "Export the model with decimal points, and no commas." : "Export the model again.");
    }
}
