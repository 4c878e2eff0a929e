using Microsoft.CodeAnalysis;

namespace LabCourse.Checks;

/// <summary>
/// Why something is refused, in a student's terms. This only words a refusal; <see cref="AllowedApi"/> decides.
/// </summary>
internal static class Reasons
{
    public const string Unsafe = "memory is reached through fields, arrays and spans only, whose bounds are checked.";
    public const string Native = "native code and raw memory are out of reach; write it in C#.";
    public const string OutsideCalls = "your code runs only when one of its methods is called.";

    private const string Reflection = "reflection is out of reach; name the types and call the methods directly.";

    private static readonly (string[] Prefixes, string Reason)[] ByName =
    [
        (["System.Console", "System.IO.TextWriter"], "of the console, only Write and WriteLine are available."),
        (["System.IO."], "it gets its inputs as arguments and touches no files. To look at values, use Console.WriteLine."),
        (["System.Net."], "it has no network."),
        (["System.Diagnostics.Process"], "it can't start or inspect processes."),
        (["System.Environment"], "it can't look at the machine or end the program. To give up, throw an exception."),
        (["System.Threading."], "for work in parallel there are Parallel.For, Interlocked and lock."),
        (["System.Reflection.", "System.Type", "System.Activator", "System.Delegate", "dynamic"], Reflection),
        (["System.Linq.Expressions."], Reflection),
        (["System.Runtime.CompilerServices.ModuleInitializer"], OutsideCalls),
        (["System.Runtime.InteropServices."], Native),
        (["System.Runtime.CompilerServices.Unsafe", "System.Runtime.CompilerServices.SkipLocalsInit"], Unsafe),
        (["System.Numerics.", "System.Runtime.Intrinsics.", "System.Span", "System.ReadOnlySpan"], Unsafe),
    ];

    public static string For(ITypeSymbol refused)
    {
        string name = refused.ToDisplayString();
        return ByName
            .FirstOrDefault(entry => entry.Prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))).Reason
            ?? "what is available is the course's types, Math, arrays, spans, collections, LINQ and text.";
    }
}
