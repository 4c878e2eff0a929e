using System.Reflection;
using LabCourse.Checks;
using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>
/// References in C#. They are the course's own code and run in this process; each file is compiled when first called.
/// </summary>
internal sealed class Scripts
{
    private const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly Dictionary<string, Lazy<Assembly>> assemblies = [];

    /// <summary>The static method of that name, which takes x, y and t.</summary>
    public Func<double, double, double, double> Function(string path, TomlValue name)
    {
        var (source, wanted) = (new SourceFile(path, TextFile.Read(path)), name.Text());
        assemblies.TryAdd(path, new(() => Worker.Load(SolutionCompiler.CompileTrusted([source]))));
        var assembly = assemblies[path];
        var function = new Lazy<Func<double, double, double, double>>(() =>
            assembly.Value.GetTypes().SelectMany(type => type.GetMethods(AnyStatic)).Where(Fits).ToArray() is [var only]
                ? only.CreateDelegate<Func<double, double, double, double>>()
                : throw name.Error(
                    $"{path} needs exactly one function {name}.",
                    "Declare it as static double Name(double x, double y, double t)."));
        return (x, y, time) =>
        {
            try
            {
                return function.Value(x, y, time);
            }
            catch (Exception error) when (error is not InputException)
            {
                throw new InputException(path, Failures.From(error, assembly.Value).Message, "Correct the script.");
            }
        };

        bool Fits(MethodInfo method) =>
            method.Name == wanted && method.ReturnType == typeof(double) && !method.ContainsGenericParameters
            && method.GetParameters() is { Length: 3 } parameters
            && parameters.All(parameter => parameter.ParameterType == typeof(double));
    }
}
