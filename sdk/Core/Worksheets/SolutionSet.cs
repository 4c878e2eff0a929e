using System.Reflection;
using System.Runtime.ExceptionServices;

namespace LabCourse;

/// <summary>One author's solutions: an object for each worksheet's interface, made when it is first needed.</summary>
internal sealed class SolutionSet(Func<Type, object> create)
{
    private readonly Dictionary<Type, object> made = [];

    /// <summary>Finds the classes by the interfaces that they implement, whatever their names.</summary>
    public static SolutionSet In(Assembly assembly) => new(worksheet => Create(assembly, worksheet));

    /// <summary>The same author's solutions as new objects.</summary>
    public SolutionSet Fresh() => new(create);

    public T Get<T>()
        where T : class => (T)Get(typeof(T));

    public object Get(Type worksheet) =>
        made.TryGetValue(worksheet, out object? solution) ? solution : made[worksheet] = create(worksheet);

    private static object Create(Assembly assembly, Type worksheet)
    {
        Type[] classes =
            [.. assembly.GetTypes().Where(type => type is { IsAbstract: false } && worksheet.IsAssignableFrom(type))];
        if (classes.Length == 0)
            throw new MissingSolutionException($"No class implements {worksheet.Name}. Put its file back into solution/.");
        if (classes.Length > 1)
            throw new MissingSolutionException(
                $"{string.Join(" and ", classes.Select(type => type.Name))} each implement {worksheet.Name}. Keep one of them.");

        try
        {
            return Activator.CreateInstance(classes[0], nonPublic: true)!;
        }
        catch (MissingMethodException)
        {
            throw new MissingSolutionException($"{classes[0].Name} needs a constructor without parameters.");
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
            throw;
        }
    }
}

internal sealed class MissingSolutionException(string message) : Exception(message);
