using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace LabCourse.Checks;

/// <summary>Has each turn of a loop counted, and each of what could stand for one: a lambda, a query's clause, a goto.</summary>
/// <param name="count">A method that counts, and returns its argument.</param>
internal sealed class WorkCounter(string count) : CSharpSyntaxRewriter
{
    public override SyntaxNode? Visit(SyntaxNode? node) => base.Visit(node) switch
    {
        ForStatementSyntax loop => loop.WithStatement(Counted(loop.Statement)),
        CommonForEachStatementSyntax loop => loop.WithStatement(Counted(loop.Statement)),
        WhileStatementSyntax loop => loop.WithStatement(Counted(loop.Statement)),
        DoStatementSyntax loop => loop.WithStatement(Counted(loop.Statement)),
        GotoStatementSyntax jump => Counted(jump),
        AnonymousFunctionExpressionSyntax { Block: { } block } lambda => lambda.WithBlock(Counted(block)),
        AnonymousFunctionExpressionSyntax { ExpressionBody: { } value } lambda => lambda.WithExpressionBody(Counted(value)),
        SelectClauseSyntax select => select.WithExpression(Counted(select.Expression)),
        var other => other,
    };

    private BlockSyntax Counted(StatementSyntax body) => Block(ParseStatement($"{count}(0);"), body);

    /// <summary>A call may have no value to pass on, and is left as it is.</summary>
    private ExpressionSyntax Counted(ExpressionSyntax value) => value is InvocationExpressionSyntax or ThrowExpressionSyntax
        ? value
        : InvocationExpression(ParseExpression($" {count}"), ArgumentList([Argument(value)]));
}
