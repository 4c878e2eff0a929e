using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace LabCourse.Checks;

/// <summary>Stands in for a solution of any worksheet, and sees every call on its way there.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it at run time.")]
internal class CallSpy : DispatchProxy
{
    private Func<MethodInfo, object?[], object?> handle = (_, _) => null;

    /// <param name="worksheet">The interface to implement.</param>
    /// <param name="target">What the calls reach.</param>
    /// <param name="around">Gets the method, its arguments and a way to make the call, and returns the call's result.</param>
    public static object Around(Type worksheet, object target, Func<MethodInfo, object?[], Func<object?>, object?> around)
    {
        var spy = (CallSpy)Create(worksheet, typeof(CallSpy));
        spy.handle = (method, arguments) =>
            around(method, arguments, () => method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null));
        return spy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => handle(targetMethod!, args ?? []);
}
