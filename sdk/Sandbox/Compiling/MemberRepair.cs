using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace LabCourse.Checks;

/// <summary>Cuts each fault out of well-formed code with as little else as possible, and keeps every line in its place.</summary>
internal static class MemberRepair
{
    // A member of an interface is missing, static, not public, or has another return type.
    private static readonly string[] UnimplementedCodes = ["CS0535", "CS0736", "CS0737", "CS0738"];

    /// <summary>The code after one round of cuts, which may lay bare further faults; null if nothing could be cut.</summary>
    public static CSharpCompilation? Mend(CSharpCompilation compilation, List<CodeFault> faults, List<Failure> problems)
    {
        var mended = compilation;
        foreach (var inFile in faults.Where(fault => fault.Location.SourceTree is not null)
            .GroupBy(fault => fault.Location.SourceTree!))
        {
            var (tree, changes) = (inFile.Key, new List<TextChange>());

            // A member that is cut may be what an interface lacks, so that is judged once all else is sound.
            bool onlyUnimplemented = inFile.All(fault => UnimplementedCodes.Contains(fault.Code));
            foreach (var fault in inFile.Where(fault => onlyUnimplemented || !UnimplementedCodes.Contains(fault.Code)))
            {
                var node = tree.GetRoot().FindToken(fault.Location.SourceSpan.Start).Parent;
                var change = onlyUnimplemented
                    ? AddMissing(compilation.GetSemanticModel(tree), node, problems) : Cut(node, fault);
                if (change is not { } next || changes.Any(other => other.Span.IntersectsWith(next.Span)))
                    continue;
                changes.Add(next);
                if (!onlyUnimplemented)
                    problems.Add(fault.AsFailure());
            }

            if (changes.Count > 0)
                mended = mended.ReplaceSyntaxTree(
                    tree, tree.WithChangedText(tree.GetText().WithChanges(changes.OrderBy(change => change.Span.Start))));
        }

        return mended == compilation ? null : mended;
    }

    private static TextChange? Cut(SyntaxNode? node, CodeFault fault)
    {
        var part = node?.AncestorsAndSelf().FirstOrDefault(ancestor => ancestor
            is (MemberDeclarationSyntax and not BaseNamespaceDeclarationSyntax) or UsingDirectiveSyntax or AttributeListSyntax);
        if (part is null)
            return null;

        // An error on a method's name may be about its body, as where not every path returns a value.
        if (part is MethodDeclarationSyntax method && ((SyntaxNode?)method.Body ?? method.ExpressionBody) is { } body
            && (fault.Location.SourceSpan.Start >= body.SpanStart || fault.Code == "CS0161"))
        {
            var span = TextSpan.FromBounds(body.SpanStart, method.Span.End);
            return new TextChange(span, CodeFault.BodyThatThrows(fault.AsFailure()) + CodeFault.LineEndsOf(body.ToString()));
        }

        return new TextChange(part.Span, CodeFault.LineEndsOf(part.ToString()));
    }

    private static TextChange? AddMissing(SemanticModel model, SyntaxNode? node, List<Failure> problems)
    {
        if (node?.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } declaration
            || model.GetDeclaredSymbol(declaration) is not { } type)
            return null;
        string advice = problems.FirstOrDefault()?.Message ?? "Restore that line.";
        var stubs =
            from method in type.AllInterfaces.SelectMany(contract => contract.GetMembers()).OfType<IMethodSymbol>()
            where method.MethodKind == MethodKind.Ordinary && type.FindImplementationForInterfaceMember(method) is null
            let parameters = method.Parameters.Select(parameter =>
                $"{parameter.RefKind.Keyword()}{FullName(parameter.Type)} @{parameter.Name}")
            let failure = new Failure(
                CheckStatus.CompileError, $"{type.Name} has no {method.Name} with the skeleton's signature. {advice}")
            select $"{FullName(method.ReturnType)} {FullName(method.ContainingType)}.{method.Name}"
                + $"({string.Join(", ", parameters)}){CodeFault.BodyThatThrows(failure)}";
        string added = string.Concat(stubs);
        return added.Length == 0 ? null : new TextChange(new TextSpan(declaration.CloseBraceToken.SpanStart, 0), added);
    }

    private static string FullName(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static string Keyword(this RefKind kind) => kind switch
    {
        RefKind.Ref => "ref ",
        RefKind.Out => "out ",
        RefKind.In => "in ",
        _ => "",
    };
}
