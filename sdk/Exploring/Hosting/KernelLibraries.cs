using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using LabCourse.Formats;
using SkiaSharp;

namespace LabCourse.Exploring;

/// <summary>Makes up for what a notebook's kernel does differently when it loads the SDK.</summary>
internal static class KernelLibraries
{
    public static void Load()
    {
        var sdk = typeof(KernelLibraries).Assembly;
        if (AssemblyLoadContext.GetLoadContext(sdk) != AssemblyLoadContext.Default)
        {
            HashSet<string> seen = [];
            LoadReferences(sdk, seen);
            foreach (object plugIn in PlugIns.Visible<object>())
                LoadReferences(plugIn.GetType().Assembly, seen);
        }

        AssemblyLoadContext.GetLoadContext(typeof(SKBitmap).Assembly)!.ResolvingUnmanagedDll += LoadNative;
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
