using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LabCourse.Checks;

/// <summary>Changes to a submission's source for one purpose. Every line keeps its number.</summary>
internal sealed record Adaptation
{
    public const string RelayField = "Relay", WorkField = "Work";

    /// <summary>
    /// By method, the bodies of the exercises that the course gives. They take the place of an older kit's stubs.
    /// </summary>
    public IReadOnlyDictionary<string, string> Given { get; init; } = new Dictionary<string, string>();

    /// <summary>The exercises whose calls are sent out of the process, to be answered there.</summary>
    public IReadOnlyList<string> Relayed { get; init; } = [];

    public bool CountsWork { get; init; }

    /// <summary>The class that holds the relay and the count, under a name that no submission can guess.</summary>
    public string Hooks { get; init; } = $"Hooks{Guid.NewGuid():N}";

    internal bool HasHooks => Relayed.Count > 0 || CountsWork;

    public IEnumerable<SourceFile> Apply(IEnumerable<SourceFile> files)
    {
        if (!HasHooks && Given.Count == 0)
            return files;
        string hooks = $$"""
            static class {{Hooks}}
            {
                public static System.Func<string, object[], object> {{RelayField}};
                public static long {{WorkField}};
                public static T Count<T>(T value) { System.Threading.Interlocked.Increment(ref {{WorkField}}); return value; }
            }
            """;
        var adapted = files.Select(Apply);
        return HasHooks ? adapted.Append(new SourceFile("Hooks.cs", hooks)) : adapted;
    }

    private SourceFile Apply(SourceFile file)
    {
        var root = SolutionCompiler.Parse(file).GetRoot();
        var exercises = root.DescendantNodes().OfType<MethodDeclarationSyntax>().Where(method =>
            method.Parent is TypeDeclarationSyntax type
            && (type.BaseList is not null || type.Modifiers.Any(SyntaxKind.PartialKeyword)));
        string text = file.Text;
        foreach (var method in exercises.Reverse())
            if (NewBody(method) is { } body && ((SyntaxNode?)method.Body ?? method.ExpressionBody) is { } old)
            {
                int start = old.SpanStart, end = method.Span.End;
                text = text[..start] + body + CodeFault.LineEndsOf(text[start..end]) + text[end..];
            }

        file = file with { Text = text };
        if (!CountsWork)
            return file;
        var counting = new WorkCounter($"global::{Hooks}.Count").Visit(SolutionCompiler.Parse(file).GetRoot());
        return file with { Text = counting!.ToFullString() };
    }

    private string? NewBody(MethodDeclarationSyntax method)
    {
        string name = method.Identifier.Text;
        if (!Relayed.Contains(name))
            return IsStub(method) ? Given.GetValueOrDefault(name) : null;

        string arguments = string.Join(", ", method.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text));
        string call = $"global::{Hooks}.{RelayField}(\"{name}\", new object[] {{ {arguments} }})";
        return method.ReturnType.ToString() == "void" ? $"{{ {call}; }}" : $"{{ return ({method.ReturnType}){call}; }}";
    }

    private static bool IsStub(MethodDeclarationSyntax method) =>
        method.Body?.Statements is [ThrowStatementSyntax { Expression: ObjectCreationExpressionSyntax thrown }]
        && thrown.Type.ToString().EndsWith(nameof(NotImplementedException), StringComparison.Ordinal);
}
