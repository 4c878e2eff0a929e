using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Formats;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LabCourse.Grading;

/// <summary>A worksheet's solution file, and what students might hand in instead of it.</summary>
internal sealed class SolutionText
{
    private readonly Worksheet worksheet;
    private readonly string path, marked;

    public SolutionText(Course course, Worksheet worksheet)
    {
        this.worksheet = worksheet;
        path = Path.Combine(course.SolutionsFolder, worksheet.SolutionFile);
        marked = TextFile.Read(path);
        Solved = new SourceFile(worksheet.SolutionFile, Skeleton.WithoutMarkers(marked, path));
    }

    public SourceFile Solved { get; }

    public SourceFile Untouched => Solved with { Text = Skeleton.Of(marked, path) };

    /// <summary>Every exercise does nothing, and returns a default.</summary>
    public IReadOnlyList<SourceFile> Emptied => With(
        from exercise in worksheet.Exercises
        let returnsNothing = MethodOf(Solved, exercise).ReturnType.ToString() == "void"
        select new Variant(true, exercise, "An empty body.", path) { Body = returnsNothing ? "" : "return default!;" });

    /// <summary>The lines of each marked solution.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Secrets => Skeleton.Solutions(marked, path);

    /// <summary>The solution with these changes, and then their extra files.</summary>
    public IReadOnlyList<SourceFile> With(params IEnumerable<Variant> variants)
    {
        List<Variant> all = [.. variants];
        return [all.Aggregate(Solved, Apply), .. all.SelectMany(variant => variant.Files).Distinct()];
    }

    /// <summary>
    /// Whether a change can reach another exercise: by a call, through a static field, or by a member of its own.
    /// </summary>
    public bool CanReachOthers(Variant variant)
    {
        bool NamesAnExercise(SimpleNameSyntax name) =>
            worksheet.Exercises.Any(exercise => exercise.Method == name.Identifier.Text);

        var nodes = SolutionCompiler.Parse(With(variant)[0]).GetRoot().DescendantNodes().ToList();
        return variant.Members != "" || variant.Files.Count > 0
            || nodes.Exists(node => node is FieldDeclarationSyntax or PropertyDeclarationSyntax)
            || nodes.OfType<SimpleNameSyntax>().Any(NamesAnExercise);
    }

    /// <summary>
    /// A change that can't reach the other exercises, with their bodies left out: that compiles several times faster.
    /// </summary>
    public SourceFile Alone(Variant variant)
    {
        var file = With(variant)[0];
        var others = SolutionCompiler.Parse(file).GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>()
            .Where(
                method => worksheet.Exercises.Any(other => other != variant.Exercise && other.Method == method.Identifier.Text));
        string text = file.Text;
        foreach (var body in others.Select(method => method.Body).OfType<BlockSyntax>().Reverse())
            text = $"{text[..body.SpanStart]}{{ throw null;{CodeFault.LineEndsOf(body.ToString())} }}{text[body.Span.End..]}";
        return file with { Text = text };
    }

    private SourceFile Apply(SourceFile file, Variant variant)
    {
        var method = MethodOf(file, variant.Exercise);
        int start = ((SyntaxNode?)method.Body ?? method.ExpressionBody)!.SpanStart, end = method.Span.End;
        string body = variant.Body is { } statements
            ? $"{{\n{Indented(statements, 8)}\n    }}"
            : variant.Edits.Aggregate(file.Text[start..end], (text, edit) => Apply(text, edit, variant));
        string members = variant.Members == "" ? "" : $"\n\n{Indented(variant.Members, 4)}";
        return file with { Text = file.Text[..start] + body + members + file.Text[end..] };
    }

    private static string Apply(string body, Edit edit, Variant variant)
    {
        string[] words = edit.Find.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var find = new Regex(string.Join(@"\s+", words.Select(Regex.Escape)));
        int found = find.Count(body);
        return found == edit.Times
            ? find.Replace(body, _ => edit.Replace)
            : throw new InputException(
                variant.Place,
                $"{Spelling.Quote(edit.Find)} occurs {Words.Count(found, "time")} "
                    + Invariant($"in {variant.Exercise.Method}, not {edit.Times}."),
                found == 0 ? "Copy it from the solution." : Invariant($"Make it longer, or write times = {found}."));
    }

    private MethodDeclarationSyntax MethodOf(SourceFile file, Exercise exercise) =>
        SolutionCompiler.Parse(file).GetRoot().DescendantNodes(node => node is not MethodDeclarationSyntax)
            .OfType<MethodDeclarationSyntax>()
            .Where(method =>
                method.Identifier.Text == exercise.Method && (method.Body is not null || method.ExpressionBody is not null))
            .MaxBy(method => method.Parent is TypeDeclarationSyntax { BaseList: not null })
        ?? throw new InputException(
            path, $"It has no method {exercise.Method}.", $"Put the solution of exercise {exercise.Id} there.");

    private static string Indented(string code, int spaces) =>
        string.Join('\n', code.TrimEnd().Split('\n').Select(line => line.Length == 0 ? line : new string(' ', spaces) + line));
}
