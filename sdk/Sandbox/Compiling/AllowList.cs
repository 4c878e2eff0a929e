using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LabCourse.Checks;

/// <summary>A place where a submission uses something that it may not, and what to tell its authors.</summary>
internal sealed record Violation(Microsoft.CodeAnalysis.Location Location, string Message);

/// <summary>Finds what a submission uses beyond <see cref="AllowedApi"/> and the safe part of the language.</summary>
internal static class AllowList
{
    /// <summary>The violations in source order, one of a kind for each statement or declaration.</summary>
    public static IReadOnlyList<Violation> Violations(CSharpCompilation compilation)
    {
        var api = new AllowedApi(compilation.Assembly);
        List<Violation> violations = [];
        foreach (var tree in compilation.SyntaxTrees)
        {
            var model = compilation.GetSemanticModel(tree);
            HashSet<(SyntaxNode?, string)> reported = [];
            // A using directive does nothing by itself: what it brings in is judged where it is used.
            foreach (var node in tree.GetRoot().DescendantNodes(parent => parent is not UsingDirectiveSyntax))
                if ((RefusedConstruct(node, model) ?? RefusedUse(node, model, api)) is var (place, what, why)
                    && reported.Add((node.FirstAncestorOrSelf<SyntaxNode>(IsUnit), why)))
                    violations.Add(new Violation(place.GetLocation()!, $"{what} can't be used in a solution: {why}"));
        }

        return violations;
    }

    private static bool IsUnit(SyntaxNode node) => node is StatementSyntax or MemberDeclarationSyntax;

    private static Refusal? RefusedConstruct(SyntaxNode node, SemanticModel model) => node switch
    {
        UnsafeStatementSyntax block => new(block.UnsafeKeyword, "'unsafe'", Reasons.Unsafe),
        PointerTypeSyntax or FunctionPointerTypeSyntax or FixedStatementSyntax => new(node, "A pointer", Reasons.Unsafe),
        MakeRefExpressionSyntax or RefValueExpressionSyntax or RefTypeExpressionSyntax =>
            new(node, "A typed reference", Reasons.Unsafe),
        DestructorDeclarationSyntax finaliser => new(finaliser.Identifier, "A finaliser", Reasons.OutsideCalls),
        // The compiler and the runtime know their attributes by name, so a home-made copy would work like the real one.
        BaseTypeDeclarationSyntax type when IsInSystemNamespace(model.GetDeclaredSymbol(type)) =>
            new(type.Identifier, "A type of your own in the namespace System", "move it to your own namespace."),
        MemberDeclarationSyntax member => RefusedModifier(member.Modifiers),
        LocalFunctionStatementSyntax function => RefusedModifier(function.Modifiers),
        _ => null,
    };

    private static bool IsInSystemNamespace(INamedTypeSymbol? type) =>
        type?.ContainingNamespace.ToDisplayString().Split('.')[0] == nameof(System);

    private static Refusal? RefusedModifier(SyntaxTokenList modifiers) =>
        modifiers.Select(modifier => modifier.Kind() switch
        {
            SyntaxKind.UnsafeKeyword => new Refusal(modifier, "'unsafe'", Reasons.Unsafe),
            SyntaxKind.ExternKeyword => new Refusal(modifier, "'extern'", Reasons.Native),
            _ => null,
        }).FirstOrDefault(refusal => refusal is not null);

    /// <summary>
    /// Calls that have no name in the source (operators, indexers, foreach) need a value of their type, and no allowed member
    /// returns a value of a refused type. So it is enough to judge names and <c>new(...)</c>.
    /// </summary>
    private static Refusal? RefusedUse(SyntaxNode node, SemanticModel model, AllowedApi api)
    {
        if (node is not (SimpleNameSyntax or BaseObjectCreationExpressionSyntax))
            return null;
        var info = model.GetSymbolInfo(node);
        var symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault();
        var whole = node.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == node => access,
            QualifiedNameSyntax qualified when qualified.Right == node => qualified,
            _ => node,
        };

        // In Console.WriteLine the member decides, not the type before the dot; and behind 'var' the value does.
        bool isJudgedElsewhere =
            symbol is ITypeSymbol && (whole.Parent is MemberAccessExpressionSyntax || IsInferred(node, model));
        if (symbol is null || isJudgedElsewhere || api.RefusedPart(symbol) is not { } refused)
            return null;
        return new(whole, NameOf(symbol), Reasons.For(refused));
    }

    private static bool IsInferred(SyntaxNode node, SemanticModel model) =>
        node is IdentifierNameSyntax { IsVar: true } name && model.GetAliasInfo(name) is null;

    private static string NameOf(ISymbol symbol) => symbol switch
    {
        IDynamicTypeSymbol => "'dynamic'",
        ITypeSymbol => symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
        IMethodSymbol { MethodKind: MethodKind.Constructor } => symbol.ContainingType.Name,
        _ => $"{symbol.ContainingType.Name}.{symbol.Name}",
    };

    private sealed record Refusal(SyntaxNodeOrToken Place, string What, string Why);
}
