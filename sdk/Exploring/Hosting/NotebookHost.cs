using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using SkiaSharp;

namespace LabCourse.Exploring;

/// <summary>What a notebook's kernel does for the SDK. The notebooks' setup script connects one; a program needs none.</summary>
public sealed class NotebookHost
{
    private static readonly Lazy<bool> Libraries = new(() =>
    {
        var sdk = typeof(NotebookHost).Assembly;
        if (AssemblyLoadContext.GetLoadContext(sdk) != AssemblyLoadContext.Default)
            LoadReferences(sdk, []);
        AssemblyLoadContext.GetLoadContext(typeof(SKBitmap).Assembly)!.ResolvingUnmanagedDll += LoadNative;
        return true;
    });

    /// <summary>Displays a value, and returns a function that displays another in its place.</summary>
    public Func<object, Action<object>> Display { get; init; } = value =>
    {
        Console.WriteLine(value);
        return Console.WriteLine;
    };

    /// <summary>Gives the token that the kernel cancels when it abandons the running cell.</summary>
    public Func<CancellationToken> Interruption { get; init; } = () => CancellationToken.None;

    /// <summary>Whether anyone watches while a cell runs, so that progress is worth drawing.</summary>
    public bool IsLive { get; init; }

    /// <summary>The course's folder, in place of the built-in course. A kit has its own scenarios.</summary>
    public string? Course { get; init; }

    internal static NotebookHost Current { get; private set; } = new();

    /// <summary>Makes this the host of the whole process.</summary>
    public void Connect()
    {
        _ = Libraries.Value;
        Current = this;
    }

    /// <summary>A kernel's loader may load an assembly twice if two threads of a sweep ask for it at once.</summary>
    private static void LoadReferences(Assembly assembly, HashSet<string> seen)
    {
        string folder = Path.GetDirectoryName(assembly.Location)!;
        foreach (var reference in assembly.GetReferencedAssemblies())
            if (reference.Name is { } name && name.Split('.')[0] is not ("System" or "Microsoft")
                && File.Exists(Path.Combine(folder, $"{name}.dll")) && seen.Add(name))
                LoadReferences(Assembly.Load(reference), seen);
    }

    /// <summary>
    /// A kernel knows nothing of our build's runtimes/ folder. Libraries for other platforms there just fail to load.
    /// </summary>
    private static nint LoadNative(Assembly assembly, string name)
    {
        string folder = Path.Combine(Path.GetDirectoryName(assembly.Location)!, "runtimes");
        if (Directory.Exists(folder))
            foreach (string path in Directory.GetFiles(folder, $"{name}.*", SearchOption.AllDirectories))
                if (NativeLibrary.TryLoad(path, out nint library))
                    return library;
        return 0;
    }
}
