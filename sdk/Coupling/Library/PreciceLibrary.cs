using System.Runtime.InteropServices;

namespace LabCourse.Coupling;

/// <summary>The C interface of preCICE 3. It holds one participant for a process, and ends the process at any error.</summary>
internal static partial class PreciceLibrary
{
    /// <summary>Names the library's file, where the system's loader doesn't find it.</summary>
    public const string Variable = "LABCOURSE_PRECICE";

    private const string Name = "precice";
    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    private static readonly Lazy<nint> Handle = new(Load);

    public static bool IsFound => Handle.Value != 0;

    private static string File => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named
        : OperatingSystem.IsWindows() ? "libprecice.dll"
        : OperatingSystem.IsMacOS() ? "libprecice.3.dylib"
        : "libprecice.so.3";

    public static void Require()
    {
        if (!IsFound)
            throw new InputException(
                File, "This library can't be loaded.",
                $"Install preCICE 3, or name its file in {Variable}. Or leave out --precice.");
    }

    [LibraryImport(Name, EntryPoint = "precicec_createParticipant", StringMarshalling = Utf8)]
    public static partial void CreateParticipant(string name, string configuration, int rank, int ranks);

    [LibraryImport(Name, EntryPoint = "precicec_setMeshVertices", StringMarshalling = Utf8)]
    public static partial void SetMeshVertices(string mesh, int count, double[] coordinates, [Out] int[] ids);

    [LibraryImport(Name, EntryPoint = "precicec_setMeshEdges", StringMarshalling = Utf8)]
    public static partial void SetMeshEdges(string mesh, int count, int[] ids);

    [LibraryImport(Name, EntryPoint = "precicec_requiresInitialData")]
    public static partial int RequiresInitialData();

    [LibraryImport(Name, EntryPoint = "precicec_initialize")]
    public static partial void Initialize();

    [LibraryImport(Name, EntryPoint = "precicec_isCouplingOngoing")]
    public static partial int IsCouplingOngoing();

    [LibraryImport(Name, EntryPoint = "precicec_isTimeWindowComplete")]
    public static partial int IsTimeWindowComplete();

    [LibraryImport(Name, EntryPoint = "precicec_requiresWritingCheckpoint")]
    public static partial int RequiresWritingCheckpoint();

    [LibraryImport(Name, EntryPoint = "precicec_requiresReadingCheckpoint")]
    public static partial int RequiresReadingCheckpoint();

    [LibraryImport(Name, EntryPoint = "precicec_getMaxTimeStepSize")]
    public static partial double GetMaxTimeStepSize();

    [LibraryImport(Name, EntryPoint = "precicec_getMeshDimensions", StringMarshalling = Utf8)]
    public static partial int GetMeshDimensions(string mesh);

    [LibraryImport(Name, EntryPoint = "precicec_getDataDimensions", StringMarshalling = Utf8)]
    public static partial int GetDataDimensions(string mesh, string data);

    [LibraryImport(Name, EntryPoint = "precicec_readData", StringMarshalling = Utf8)]
    public static partial void ReadData(
        string mesh, string data, int count, int[] ids, double relativeReadTime, [Out] double[] values);

    [LibraryImport(Name, EntryPoint = "precicec_writeData", StringMarshalling = Utf8)]
    public static partial void WriteData(string mesh, string data, int count, int[] ids, double[] values);

    [LibraryImport(Name, EntryPoint = "precicec_advance")]
    public static partial void Advance(double dt);

    [LibraryImport(Name, EntryPoint = "precicec_finalize")]
    public static partial void Finish();

    private static nint Load()
    {
        if (NativeLibrary.TryLoad(File, out nint handle))
            NativeLibrary.SetDllImportResolver(typeof(PreciceLibrary).Assembly, (name, _, _) => name == Name ? handle : 0);
        return handle;
    }
}
