using System.Collections.Frozen;
using Microsoft.CodeAnalysis;

namespace LabCourse.Checks;

/// <summary>The types and members that a submission may use. Whatever isn't named here is refused.</summary>
internal sealed class AllowedApi(IAssemblySymbol submission)
{
    private static readonly string CoreAssembly = typeof(Grid).Assembly.GetName().Name!;

    private static readonly FrozenSet<string> Namespaces = Words("""
        System.Collections System.Collections.Generic System.Collections.Concurrent System.Collections.Frozen
        System.Collections.Immutable System.Collections.ObjectModel System.Diagnostics.CodeAnalysis System.Numerics
        System.Runtime.Intrinsics System.Runtime.Intrinsics.Arm System.Runtime.Intrinsics.X86 System.Text
        """);

    private static readonly FrozenDictionary<string, FrozenSet<string>> TypesByNamespace = new Dictionary<string, string>
    {
        ["System"] = """
            Object Void Boolean Char String SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 UInt128 IntPtr UIntPtr
            Half Single Double Decimal Enum ValueType Nullable Math MathF MidpointRounding Convert BitConverter Random HashCode
            Array ArraySegment Span ReadOnlySpan Memory ReadOnlyMemory MemoryExtensions Index Range
            Tuple ValueTuple TupleExtensions Lazy Action Func Predicate Comparison Converter EventHandler EventArgs
            IComparable IEquatable IDisposable ICloneable IFormattable IFormatProvider FormattableString CharEnumerator
            StringComparer StringComparison StringSplitOptions TimeSpan DateTime DateTimeOffset
            Attribute AttributeTargets AttributeUsageAttribute FlagsAttribute ObsoleteAttribute SerializableAttribute
            ThreadStaticAttribute CLSCompliantAttribute
            """,
        ["System.Linq"] = "Enumerable IGrouping ILookup IOrderedEnumerable ParallelEnumerable ParallelQuery OrderedParallelQuery",
        ["System.Text.RegularExpressions"] = "Regex RegexOptions Match MatchCollection Group GroupCollection Capture",
        ["System.Globalization"] = "NumberStyles",
        ["System.Diagnostics"] = """
            Stopwatch ConditionalAttribute DebuggerDisplayAttribute DebuggerStepThroughAttribute DebuggerHiddenAttribute
            """,
        ["System.Diagnostics.Contracts"] = "PureAttribute",
        ["System.Threading"] = "Interlocked Volatile Lock ThreadLocal",
        ["System.Threading.Tasks"] = "Parallel ParallelOptions ParallelLoopState ParallelLoopResult",
        ["System.Runtime.CompilerServices"] = """
            MethodImplAttribute MethodImplOptions InlineArrayAttribute CallerMemberNameAttribute CallerLineNumberAttribute
            CallerFilePathAttribute CallerArgumentExpressionAttribute
            """,
    }.ToFrozenDictionary(entry => entry.Key, entry => Words(entry.Value));

    /// <summary>Types that may be named, but of whose members only these may be used.</summary>
    private static readonly FrozenDictionary<string, FrozenSet<string>> MembersByType = new Dictionary<string, string>
    {
        ["System.Console"] = "Write WriteLine Out Error",
        ["System.IO.TextWriter"] = "Write WriteLine Flush",
        ["System.Diagnostics.Debug"] = "Assert Fail Print Write WriteIf WriteLine WriteLineIf",
        ["System.Environment"] = "NewLine ProcessorCount",
        ["System.Buffer"] = "BlockCopy",
        ["System.Globalization.CultureInfo"] = "InvariantCulture",
        ["System.Type"] = "Name FullName ToString Equals",
        ["System.Reflection.MemberInfo"] = "Name",
    }.ToFrozenDictionary(entry => entry.Key, entry => Words(entry.Value));

    private readonly Dictionary<ISymbol, ITypeSymbol?> verdicts = new(SymbolEqualityComparer.Default);

    /// <summary>The type that makes a symbol unacceptable, or null where it is allowed.</summary>
    public ITypeSymbol? RefusedPart(ISymbol symbol)
    {
        if (!verdicts.TryGetValue(symbol, out var refused))
            verdicts[symbol] = refused = symbol switch
            {
                ITypeSymbol type => RefusedType(type),
                IMethodSymbol method => RefusedMember(method, method.ReturnType),
                IPropertySymbol property => RefusedMember(property, property.Type),
                IFieldSymbol field => RefusedMember(field, field.Type),
                IEventSymbol happening => RefusedMember(happening, happening.Type),
                _ => null,
            };
        return refused;
    }

    private ITypeSymbol? RefusedType(ITypeSymbol type) => type switch
    {
        IErrorTypeSymbol or ITypeParameterSymbol => null,
        IArrayTypeSymbol array => RefusedPart(array.ElementType),
        INamedTypeSymbol named when IsAllowed(named) || MembersByType.ContainsKey(FullName(named)) =>
            named.TypeArguments.Select(RefusedPart).FirstOrDefault(refused => refused is not null),
        _ => type,
    };

    private ITypeSymbol? RefusedMember(ISymbol member, ITypeSymbol result)
    {
        if (member.ContainingType is not { } owner || IsOwn(member))
            return null;
        bool isAllowed = MembersByType.TryGetValue(FullName(owner), out var members)
            ? members.Contains(member.Name)
            : IsAllowed(owner) && !IsUnchecked(member);
        return isAllowed ? RefusedPart(result) : owner;
    }

    /// <summary>Such as Vector.LoadUnsafe, which reads past the end of an array without a pointer in sight.</summary>
    private static bool IsUnchecked(ISymbol member) => member.Name.Contains("Unsafe") || member.Name == "GetPinnableReference";

    private bool IsAllowed(INamedTypeSymbol type)
    {
        if (IsOwn(type) || type.ContainingAssembly?.Name == CoreAssembly || IsException(type))
            return true;
        if (type.ContainingType is { } outer)
            return IsAllowed(outer);
        string space = type.ContainingNamespace.ToDisplayString();
        return Namespaces.Contains(space) || (TypesByNamespace.TryGetValue(space, out var types) && types.Contains(type.Name));
    }

    private bool IsOwn(ISymbol symbol) => SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, submission);

    private static bool IsException(INamedTypeSymbol? type) =>
        type is not null && (FullName(type) == "System.Exception" || IsException(type.BaseType));

    private static string FullName(INamedTypeSymbol type) => $"{type.ContainingNamespace?.ToDisplayString()}.{type.Name}";

    private static FrozenSet<string> Words(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).ToFrozenSet();
}
