using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class RealMpiTests : IDisposable
{
    private static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "labcourse.dll");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [NeedsFact(OptionalTool.OpenMpi)]
    public void Open_mpi_through_shared_memory_gives_the_digits_of_embedded_ranks() => AgreesWithEmbedded(Mpirun.OpenMpi, 4);

    [NeedsFact(OptionalTool.OpenMpi)]
    public void Open_mpi_through_tcp_gives_the_digits_of_embedded_ranks() => AgreesWithEmbedded(Mpirun.OpenMpiOverTcp, 2);

    [NeedsFact(OptionalTool.Mpich)]
    public void Mpich_gives_the_digits_of_embedded_ranks() => AgreesWithEmbedded(Mpirun.Mpich, 3);

    [NeedsFact(OptionalTool.OpenMpi, OptionalTool.Mpich)]
    public void A_library_that_does_not_match_the_launcher_is_an_error_and_no_serial_runs()
    {
        var run = Mpirun.Run(Mpirun.OpenMpi, 2, [Tool, .. Command("out")], library: "libmpich.so.12");

        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain("libmpich.so.12", Exactly.Once());
        Directory.Exists(folder.PathOf("out")).Should().BeFalse();
    }

    [NeedsFact(OptionalTool.Mpich)]
    public void One_rank_that_fails_stops_all_with_its_message()
    {
        // A folder where rank 1 alone wants to put a file.
        Directory.CreateDirectory(folder.PathOf("out", "split-channel_0001_pvti", "rank_0001.vti"));

        var run = Mpirun.Run(Mpirun.Mpich, 2, [Tool, .. Command("out")]);

        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain("rank_0001.vti: It can't be written", Exactly.Once()).And.NotContain("   at ");
    }

    [NeedsFact(OptionalTool.OpenMpi)]
    public void A_students_kit_runs_and_scales_under_mpirun()
    {
        // This uses the collectives that the reference doesn't, and fails on two ranks out of three.
        const string TimeStep = """
            if (comm.Size == 3 && comm.Rank > 0) throw new InvalidOperationException("Three is a crowd.");
            double[] all = new double[comm.Size];
            comm.Gather([dt], all, comm.Size - 1);
            double[] least = [all.Min()];
            comm.Bcast(least, comm.Size - 1);
            comm.Allgather(least, all);
            return all.Max();
            """;
        var worksheet = BuiltIn.Course.Worksheet("ws4");
        new Handout(BuiltIn.Reference, worksheet).Write(folder.Root);
        foreach (var (name, text) in BuiltIn.Course.WithNeeds(worksheet).Select(BuiltIn.Solution))
            folder.Write(
                $"solution/{name}", text.Replace("return comm.Allreduce(dt, MpiOp.Min);", TimeStep, StringComparison.Ordinal));
        Shell.Run("dotnet", ["build", "--disable-build-servers"], folder.Root).ExitCode.Should().Be(0);
        string[] kit = [folder.PathOf("bin", "Release", "net10.0", "Kit.dll")];
        string[] run = [.. kit, .. Command("real").Except(["--engine", "textbook"])];
        Labcourse.Run(Command("embedded"));

        Shell.Run("dotnet", [.. kit, "check", "ws4"], folder.Root).Output.Should().Contain("(100%)");
        Shell.Run("dotnet", run, folder.Root).Output.Should().Contain("3 × 2 ranks").And.Contain("picture.png");
        Mpirun.Run(Mpirun.OpenMpi, 2, run, folder.Root).Output.Should().Contain("2 × 1 ranks");
        Labcourse.Run("compare", folder.PathOf("real"), folder.PathOf("embedded"), "--tolerance", "0").ExitCode.Should().Be(0);

        var failed = Mpirun.Run(Mpirun.OpenMpi, 3, run, folder.Root);
        failed.ExitCode.Should().Be(1);
        failed.Error.Should().Contain("Three is a crowd.", Exactly.Once())
            .And.MatchRegex("Rank [12]: DomainDecomposition.cs, line");

        string[] scaling = [.. kit, "scaling", "split-cavity", "--steps", "1", "--set", "pressure.max_iterations=5"];
        Mpirun.Run(Mpirun.OpenMpi, 2, scaling, folder.Root)
            .Output.Should().Contain("Strong scaling of split-cavity, mpi ranks", Exactly.Once()).And.Contain("28 × 28");
    }

    private string[] Command(string name) =>
    [
        "run", "split-channel", "--engine", "textbook", "--steps", "3", "--set", "pressure.max_iterations=10",
        "--out", folder.PathOf(name),
    ];

    private void AgreesWithEmbedded(string[] launcher, int ranks)
    {
        Labcourse.Run(Command("embedded"));

        var run = Mpirun.Run(launcher, ranks, [Tool, .. Command("real")]);

        run.ExitCode.Should().Be(0, run.Error);
        run.Output.Should().Contain("Stopped at", Exactly.Once());
        Directory.GetFiles(folder.PathOf("real", "split-channel_0001_pvti")).Should().HaveCount(ranks);
        Labcourse.Run("compare", folder.PathOf("real"), folder.PathOf("embedded"), "--tolerance", "0").ExitCode.Should().Be(0);
    }
}
