using System.Diagnostics;
using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Tests;

public sealed class RunAndCompareTests : IDisposable
{
    private static readonly string[] SmallCavity = ["run", "cavity", "--set", "domain.cells=[12, 10]"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("fast", "explicit")]
    [InlineData("fast", "semi-implicit")]
    [InlineData("textbook", "explicit")]
    public void A_restart_changes_no_digit(string engine, string scheme)
    {
        string[] options = ["--engine", engine, "--set", $"time.scheme={scheme}"];
        Run("whole", [.. options, "--steps", "30"]).ExitCode.Should().Be(0);
        Run("parts", [.. options, "--steps", "13"]).Output.Should().Contain("--restart");

        Run("parts", [.. options, "--steps", "17", "--restart", folder.PathOf("parts", "cavity.checkpoint")])
            .ExitCode.Should().Be(0);

        File.ReadAllBytes(folder.PathOf("parts", "cavity_0002.vti"))
            .Should().Equal(File.ReadAllBytes(folder.PathOf("whole", "cavity_0001.vti")));
    }

    [Fact]
    public void Compare_exits_by_its_verdict_and_prints_JSON()
    {
        Run("right", "--set", "time.end=1");
        Run("legacy", "--set", "time.end=1", "--format", "vtk");
        Run("other", "--set", "time.end=1", "--set", "fluid.reynolds=80");

        Compare("legacy", "--tolerance", "0").ExitCode.Should().Be(0);
        Compare("other", "--tolerance", "0.5").ExitCode.Should().Be(0);
        var wrong = Compare("other", "--json");

        wrong.ExitCode.Should().Be(1);
        var json = JsonElement.Parse(wrong.Output);
        (json.GetProperty("format").GetInt32(), json.GetProperty("passed").GetBoolean()).Should().Be((1, false));
        json.GetProperty("fields").EnumerateArray().Select(field => field.GetProperty("name").GetString())
            .Should().Equal("velocity", "pressure");
        Compare("nowhere").ExitCode.Should().Be(2);
        Compare("other", "--tolerance", "0,5").Error.Should().StartWith("--tolerance: '0,5' is no number");
        Compare("other", "--buoyancy", "down").ExitCode.Should().Be(2);
        Compare("other", "--field", "vorticity").Error.Should().Contain("no field 'vorticity'");
    }

    [Fact]
    public void A_diverged_run_exits_with_1_and_names_its_frames()
    {
        var finished = Run("out", "--set", "time.tau=8");

        finished.ExitCode.Should().Be(1);
        finished.Error.Should().Match("Warning: *tau = 8*The run diverged in step*cavity.pvd*");
        VtkResult.ReadFinal(folder.PathOf("out")).Time.Should().Be(0);
    }

    [Fact]
    public void A_pressure_that_misses_its_tolerance_gets_a_warning() =>
        Run("out", "--engine", "textbook", "--steps", "3", "--set", "pressure.max_iterations=1")
            .Error.Should().Contain("missed its tolerance of 0.001 in 3 of 3 steps");

    [Theory]
    [InlineData("--steps", "-1")]
    [InlineData("--format", "png")]
    [InlineData("--restart", "nowhere.checkpoint")]
    public void Bad_usage_exits_with_2_and_writes_nothing(string option, string value)
    {
        Run("out", option, value).ExitCode.Should().Be(2);

        Directory.Exists(folder.PathOf("out")).Should().BeFalse();
    }

    [Fact]
    public void A_signal_leaves_a_series_and_a_checkpoint()
    {
        if (OperatingSystem.IsWindows())
            return;
        string tool = Path.Combine(AppContext.BaseDirectory, "labcourse.dll"), checkpoint = folder.PathOf("cavity.checkpoint");
        string[] arguments = [tool, .. SmallCavity, "--set", "time.end=1e7", "--out", folder.Root];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        try
        {
            while (!File.Exists(folder.PathOf("cavity.pvd")) && !process.WaitForExit(50))
                continue;
            Shell.Run("sh", ["-c", Invariant($"kill -TERM {process.Id}")]);
            process.WaitForExit(TimeSpan.FromMinutes(2)).Should().BeTrue();
        }
        finally
        {
            process.Kill();
        }

        process.StandardOutput.ReadToEnd().Should().StartWith("Interrupted at t =");
        double? time = VtkResult.ReadFinal(folder.Root).Time;
        Run("", "--set", "time.end=1e7", "--steps", "1", "--restart", checkpoint).ExitCode.Should().Be(0);
        VtkResult.Frames(folder.PathOf("cavity.pvd"))[^2]().Time.Should().Be(time);
    }

    private Finished Run(string output, params string[] options) =>
        Labcourse.Run([.. SmallCavity, "--out", folder.PathOf(output), .. options]);

    private Finished Compare(string actual, params string[] options) =>
        Labcourse.Run(["compare", folder.PathOf(actual), folder.PathOf("right"), .. options]);
}
