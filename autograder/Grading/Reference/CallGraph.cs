using LabCourse.Checks;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LabCourse.Grading;

/// <summary>Which methods of some files name which others.</summary>
internal sealed class CallGraph(IEnumerable<SourceFile> files)
{
    private readonly ILookup<string, string> named = (
        from file in files
        from method in SolutionCompiler.Parse(file).GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>()
        from name in method.DescendantNodes().OfType<SimpleNameSyntax>()
        where IsOwn(name)
        select (From: method.Identifier.Text, To: name.Identifier.Text)).ToLookup(edge => edge.From, edge => edge.To);

    /// <summary>Those methods, and all that they lead to.</summary>
    public HashSet<string> ReachedFrom(IEnumerable<string> methods, string[]? butNot = null)
    {
        HashSet<string> reached = [];
        var open = new Stack<string>(methods);
        while (open.TryPop(out string? method))
            if (butNot?.Contains(method) != true && reached.Add(method))
                foreach (string next in named[method])
                    open.Push(next);
        return reached;
    }

    /// <summary>In <c>fluid.Vertices()</c>, it is another object's method of the same name.</summary>
    private static bool IsOwn(SimpleNameSyntax name) =>
        name.Parent is not MemberAccessExpressionSyntax access || access.Name != name
            || access.Expression is ThisExpressionSyntax;
}
