namespace LabCourse.Tests;

/// <summary>Starts a .NET program on real ranks of this machine.</summary>
public static class Mpirun
{
    /// <summary>Open MPI through shared memory.</summary>
    public static string[] OpenMpi => OpenMpiOver("vader");

    /// <summary>Open MPI through TCP, on the loopback interface alone.</summary>
    public static string[] OpenMpiOverTcp => [.. OpenMpiOver("tcp"), "--mca", "btl_tcp_if_include", "lo"];

    public static string[] Mpich => ["mpirun.mpich", "-launcher", "fork", "-hosts", "127.0.0.1", "-genv", "UCX_TLS", "self,sm"];

    /// <summary>The command's first word is the program's .dll.</summary>
    public static Finished Run(
        string[] launcher, int ranks, string[] command, string? folder = null, string library = "") => Shell.Run(
        launcher[0], [.. launcher[1..], "-np", Invariant($"{ranks}"), "dotnet", .. command], folder,
        new Dictionary<string, string> { ["TERM"] = "dumb", ["LABCOURSE_MPI"] = library });

    private static string[] OpenMpiOver(string transport) =>
    [
        "mpirun.openmpi", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
        "--mca", "oob_tcp_if_include", "lo", "--mca", "pml", "ob1", "--mca", "btl", $"self,{transport}",
    ];
}
