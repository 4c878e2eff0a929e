using LabCourse.Checks;

namespace LabCourse.Tests;

public sealed class RivalsTests : IDisposable
{
    private const string Skeleton =
        "class S : INavierStokes { public double TimeStep() { throw new NotImplementedException(); } }";
    private const string Filled = "class S : INavierStokes { public double TimeStep() { return 1; } }";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("NavierStokes.cs", Skeleton, "NavierStokes (1).cs")]
    [InlineData("v1/NavierStokes.cs", Filled + " ", "v2-final/NavierStokes.cs")]
    [InlineData("v2-final/NavierStokes.cs", Skeleton, "v1/NavierStokes.cs")]
    public void The_evident_file_is_graded_and_the_other_is_named(string loser, string losersText, string winner)
    {
        folder.Write(loser, losersText);
        folder.Write(winner, Filled);

        var chosen = SolutionFiles.Choose(folder.Root, ["INavierStokes"]);

        chosen.Files.Select(file => file.Name).Should().Equal(winner);
        chosen.PassedOver.Should().ContainSingle().Which.Should().StartWith($"{loser} was passed over for {winner}");
    }

    [Fact]
    public void Submit_packs_a_file_that_is_a_link()
    {
        Directory.CreateDirectory(folder.PathOf("solution"));
        File.CreateSymbolicLink(folder.PathOf("solution/NavierStokes.cs"), folder.Write("elsewhere/Mine.cs", Filled));

        SubmissionZip.Pack(folder.PathOf("solution"), folder.PathOf("submission.zip"));

        using var zip = System.IO.Compression.ZipFile.OpenRead(folder.PathOf("submission.zip"));
        zip.Entries.Should().ContainSingle().Which.Length.Should().Be(Filled.Length);
    }

    public void Dispose() => folder.Dispose();
}
