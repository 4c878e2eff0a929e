namespace LabCourse.Tests;

/// <summary><c>labcourse run</c> on ranks with its default engine.</summary>
public sealed class FastRankRunTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Embedded_ranks_write_the_serial_result()
    {
        var run = Labcourse.Run([.. Command("ranks"), "--ranks", "6", "--threads", "2"]);

        run.ExitCode.Should().Be(0, run.Error);
        ShouldMatchSerial("ranks");
    }

    [NeedsFact(OptionalTool.OpenMpi)]
    public void Open_mpi_writes_the_serial_result()
    {
        var run = Mpirun.Run(Mpirun.OpenMpi, 2, [Path.Combine(AppContext.BaseDirectory, "labcourse.dll"), .. Command("real")]);

        run.ExitCode.Should().Be(0, run.Error);
        Directory.GetFiles(folder.PathOf("real", "trap-open_0001_pvti")).Should().HaveCount(2);
        ShouldMatchSerial("real");
    }

    [Theory]
    [InlineData("fast", "0")]
    [InlineData("textbook", "2")]
    public void Threads_are_checked_as_in_a_serial_run(string engine, string threads)
    {
        var run = Labcourse.Run([.. Command("ranks"), "--ranks", "2", "--engine", engine, "--threads", threads]);

        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain("--threads");
    }

    private string[] Command(string name) =>
    [
        "run", "trap-open", "--steps", "4", "--set", "domain.cells=[61,31]", "--set", "pressure.tolerance=1e-11",
        "--out", folder.PathOf(name),
    ];

    private void ShouldMatchSerial(string name)
    {
        Labcourse.Run(Command("serial"));
        var comparison = Labcourse.Run("compare", folder.PathOf(name), folder.PathOf("serial"), "--tolerance", "1e-9");
        comparison.ExitCode.Should().Be(0, comparison.Output + comparison.Error);
    }
}
