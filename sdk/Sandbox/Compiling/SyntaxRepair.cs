using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LabCourse.Checks;

/// <summary>
/// Confines a syntax error to its member. One missing brace makes a parser misread the rest of a file, so the file is cut
/// at the lines that begin with an access modifier, which no statement does, and each piece is parsed alone.
/// </summary>
internal static partial class SyntaxRepair
{
    private const string Wrapper = "class Piece {";

    /// <summary>The file without syntax errors and with its lines in place, or null if there is no saving it.</summary>
    public static SyntaxTree? Mend(SyntaxTree file, List<Failure> problems)
    {
        if (CodeFault.Among(file.GetDiagnostics()) is not [var firstError, ..])
            return file;

        string text = file.ToString();
        int[] starts = [0, .. MemberStart().Matches(text).Select(match => match.Index).Where(index => index > 0), text.Length];
        var found = new List<Failure>();
        string mended = string.Concat(starts.Zip(starts.Skip(1), (start, end) =>
            MendPiece(file.FilePath, text[start..end], text.AsSpan(0, start).Count('\n'), found)));

        // A piece that was replaced may have taken the closing braces of its class and namespace with it.
        foreach (string ending in (string[])["", "\n}", "\n}}"])
        {
            var tree = SolutionCompiler.Parse(new SourceFile(file.FilePath, mended + ending));
            if (CodeFault.Among(tree.GetDiagnostics()).Count > 0)
                continue;
            problems.AddRange(found.Count > 0 ? found : [firstError.AsFailure()]);
            return tree;
        }

        problems.Add(firstError.AsFailure());
        return null;
    }

    private static string MendPiece(string fileName, string piece, int firstLine, List<Failure> problems)
    {
        var start = MemberStart().Match(piece);
        if (start is not { Success: true, Index: 0 })
            return MendUsings(fileName, piece, firstLine, problems);
        if (TypeStart().IsMatch(piece))
            return piece;

        // A closing brace that is indented less than the member belongs to what surrounds it.
        var outer = ClosingLine().Matches(piece)
            .FirstOrDefault(line => line.Groups["indent"].Length < start.Groups["indent"].Length);
        var (member, rest) = outer is null ? (piece, "") : (piece[..outer.Index], piece[outer.Index..]);
        member = TrailingAttributes().Replace(member, match => CodeFault.LineEndsOf(match.Value));
        var tree = SolutionCompiler.Parse(new SourceFile(fileName, Wrapper + member + "}"));
        if (CodeFault.Among(tree.GetDiagnostics()) is not [var error, ..])
            return member + rest;

        var failure = error.AsFailure(firstLine);
        problems.Add(failure);
        var method = tree.GetRoot().DescendantNodes()
            .OfType<MemberDeclarationSyntax>().ElementAtOrDefault(1) as MethodDeclarationSyntax;
        if (method is null || error.Location.SourceSpan.Start < method.ParameterList.Span.End
            || method.ParameterList.ContainsDiagnostics)
            return CodeFault.LineEndsOf(member) + rest;
        int signature = method.ParameterList.Span.End - Wrapper.Length;
        return member[..signature] + CodeFault.BodyThatThrows(failure) + CodeFault.LineEndsOf(member[signature..]) + rest;
    }

    private static string MendUsings(string fileName, string head, int firstLine, List<Failure> problems) =>
        UsingLine().Replace(head, line =>
        {
            var tree = SolutionCompiler.Parse(new SourceFile(fileName, line.Value));
            if (CodeFault.Among(tree.GetDiagnostics()) is not [var error, ..])
                return line.Value;
            problems.Add(error.AsFailure(firstLine + head.AsSpan(0, line.Index).Count('\n')));
            return "";
        });

    [GeneratedRegex(@"^(?<indent>[ \t]*)(public|private|internal|protected)\b", RegexOptions.Multiline)]
    private static partial Regex MemberStart();

    [GeneratedRegex(@"\A\s*(\w+\s+){1,4}(class|struct|record|interface|enum)\b")]
    private static partial Regex TypeStart();

    [GeneratedRegex(@"^(?<indent>[ \t]*)\}", RegexOptions.Multiline)]
    private static partial Regex ClosingLine();

    [GeneratedRegex(@"^[ \t]*\[[^\n]*\]\s*\z", RegexOptions.Multiline)]
    private static partial Regex TrailingAttributes();

    [GeneratedRegex(@"^using\b[^\n]*", RegexOptions.Multiline)]
    private static partial Regex UsingLine();
}
