using System.Runtime.InteropServices;

namespace LabCourse.Mpi;

/// <summary>
/// The C interface of Open MPI or MPICH. Their handles are pointers in one and 32-bit numbers in the other, and both fit a
/// <see cref="nint"/>, so only the constants and the status differ.
/// </summary>
internal sealed unsafe class MpiLibrary
{
    /// <summary>Names a library file, in place of the one that goes with the launcher.</summary>
    public const string Variable = "LABCOURSE_MPI";

    private const int Funneled = 1, StatusLength = 8;

    private readonly nint library, real;
    private readonly nint[] operations;
    private readonly int anySource, sourceInStatus;
    private readonly delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int> isend, irecv;
    private readonly delegate* unmanaged<nint*, int*, int*, int> test;
    private readonly delegate* unmanaged<int*, nint, int*, int> getCount;
    private readonly delegate* unmanaged<int, int, nint, int*, int*, int> iprobe;
    private readonly delegate* unmanaged<nint, nint*, int> ibarrier;
    private readonly delegate* unmanaged<nint, nint, int, nint, nint, nint, nint*, int> iallreduce;
    private readonly delegate* unmanaged<nint, int, nint, int, nint, nint*, int> ibcast;
    private readonly delegate* unmanaged<nint, int, nint, nint, int, nint, int, nint, nint*, int> igather;
    private readonly delegate* unmanaged<nint, int, nint, nint, int, nint, nint, nint*, int> iallgather;

    private MpiLibrary(string file, nint library)
    {
        (File, this.library) = (file, library);
        Family = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out _) ? MpiFamily.OpenMpi : MpiFamily.Mpich;
        World = Constant("ompi_mpi_comm_world", 0x44000000);
        real = Constant("ompi_mpi_double", 0x4c00080b);
        operations =
        [
            Constant("ompi_mpi_op_sum", 0x58000003),
            Constant("ompi_mpi_op_min", 0x58000002),
            Constant("ompi_mpi_op_max", 0x58000001),
        ];
        (anySource, sourceInStatus) = Family == MpiFamily.OpenMpi ? (-1, 0) : (-2, 2);
        isend = (delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int>)Export("MPI_Isend");
        irecv = (delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int>)Export("MPI_Irecv");
        test = (delegate* unmanaged<nint*, int*, int*, int>)Export("MPI_Test");
        getCount = (delegate* unmanaged<int*, nint, int*, int>)Export("MPI_Get_count");
        iprobe = (delegate* unmanaged<int, int, nint, int*, int*, int>)Export("MPI_Iprobe");
        ibarrier = (delegate* unmanaged<nint, nint*, int>)Export("MPI_Ibarrier");
        iallreduce = (delegate* unmanaged<nint, nint, int, nint, nint, nint, nint*, int>)Export("MPI_Iallreduce");
        ibcast = (delegate* unmanaged<nint, int, nint, int, nint, nint*, int>)Export("MPI_Ibcast");
        igather = (delegate* unmanaged<nint, int, nint, nint, int, nint, int, nint, nint*, int>)Export("MPI_Igather");
        iallgather = (delegate* unmanaged<nint, int, nint, nint, int, nint, nint, nint*, int>)Export("MPI_Iallgather");
    }

    public string File { get; }

    public MpiFamily Family { get; }

    public nint World { get; }

    public static MpiLibrary Load(Launcher launcher)
    {
        string[] files = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? [named]
            : launcher.Family == MpiFamily.OpenMpi ? ["libmpi.so.40", "libmpi.40.dylib"]
            : ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];
        KeepRuntimeSignals();
        foreach (string file in files)
            if (NativeLibrary.TryLoad(file, out nint library))
                return NativeLibrary.TryGetExport(library, "MPI_Iallreduce", out _)
                    ? new MpiLibrary(file, library)
                    : throw new InputException(file, "It is no library of MPI 3 or later.", $"Correct {Variable}, or unset it.");
        throw new InputException(
            launcher.Name,
            $"The MPI library {files[0]} can't be loaded.",
            $"Install it or load its module, or set {Variable} to its path. --ranks N needs no MPI.");
    }

    /// <summary>Joins the other processes. From here on, errors come back as exceptions.</summary>
    public (int Rank, int Size) Init()
    {
        int provided, rank, size;
        Check(((delegate* unmanaged<nint, nint, int, int*, int>)Export("MPI_Init_thread"))(0, 0, Funneled, &provided));
        nint errorsReturn = Constant("ompi_mpi_errors_return", 0x54000001);
        Check(((delegate* unmanaged<nint, nint, int>)Export("MPI_Comm_set_errhandler"))(World, errorsReturn));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(World, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(World, &size));
        return (rank, size);
    }

    public nint DuplicateWorld()
    {
        nint copy = 0;
        Check(((delegate* unmanaged<nint, nint*, int>)Export("MPI_Comm_dup"))(World, &copy));
        return copy;
    }

    /// <summary>A communicator of the ranks that give the same colour, in their order.</summary>
    public nint Split(nint communicator, int colour)
    {
        nint part = 0;
        Check(((delegate* unmanaged<nint, int, int, nint*, int>)Export("MPI_Comm_split"))(communicator, colour, 0, &part));
        return part;
    }

    public void Leave() => Check(((delegate* unmanaged<int>)Export("MPI_Finalize"))());

    public void Abort(int status) => Check(((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(World, status));

    /// <summary>Returns the request.</summary>
    public nint Start(bool isSend, Staging data, int peer, int tag, nint communicator)
    {
        nint request = 0;
        peer = peer == Communicator.AnySource ? anySource : peer;
        Check((isSend ? isend : irecv)(data.Address, data.Count, real, peer, tag, communicator, &request));
        return request;
    }

    /// <summary>Returns the request. A broadcast works in the outcome alone.</summary>
    public nint Start(Collective call, Staging values, Staging outcome, nint among)
    {
        nint request = 0, from = values.Address, to = outcome.Address;
        Check(call.Kind switch
        {
            CollectiveKind.Barrier => ibarrier(among, &request),
            CollectiveKind.Allreduce => iallreduce(from, to, call.Count, real, operations[(int)call.Op], among, &request),
            CollectiveKind.Bcast => ibcast(to, call.Count, real, call.Root, among, &request),
            CollectiveKind.Gather => igather(from, call.Count, real, to, call.Count, real, call.Root, among, &request),
            _ => iallgather(from, call.Count, real, to, call.Count, real, among, &request),
        });
        return request;
    }

    /// <summary>Null while the request is under way. Only a receive's status says anything.</summary>
    public MpiStatus? Test(nint request, bool isReceive)
    {
        int done;
        int* status = stackalloc int[StatusLength];
        Check(test(&request, &done, status));
        return done == 0 ? null : isReceive ? Read(status) : default(MpiStatus);
    }

    /// <summary>A message that waits to be received, if there is one.</summary>
    public MpiStatus? Probe(nint communicator)
    {
        int found;
        int* status = stackalloc int[StatusLength];
        Check(iprobe(anySource, Communicator.AnyTag, communicator, &found, status));
        return found == 0 ? null : Read(status);
    }

    // UCX, which both libraries may load, would take over the signals by which .NET notices a null reference.
    private static void KeepRuntimeSignals()
    {
        if (OperatingSystem.IsWindows())
            return;
        var setenv =
            (delegate* unmanaged<byte*, byte*, int, int>)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "setenv");
        fixed (byte* name = "UCX_ERROR_SIGNALS\0"u8, none = "\0"u8)
            setenv(name, none, 0);
    }

    private MpiStatus Read(int* status)
    {
        int count;
        Check(getCount(status, real, &count));
        return new MpiStatus(status[sourceInStatus], status[sourceInStatus + 1], count);
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private nint Constant(string inOpenMpi, int inMpich) => Family == MpiFamily.OpenMpi ? Export(inOpenMpi) : inMpich;

    private void Check(int code)
    {
        if (code == 0)
            return;
        int length;
        byte* text = stackalloc byte[1024];
        ((delegate* unmanaged<int, byte*, int*, int>)Export("MPI_Error_string"))(code, text, &length);
        throw new CommunicationException($"MPI reports: {Marshal.PtrToStringUTF8((nint)text)}");
    }
}
