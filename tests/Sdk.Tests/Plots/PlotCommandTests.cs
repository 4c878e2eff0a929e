using System.CommandLine;
using LabCourse.Checks;
using LabCourse.Formats;
using SkiaSharp;

namespace LabCourse.Tests;

public sealed class PlotCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public PlotCommandTests()
    {
        double[] values = Sampled.InCells((x, _) => x);
        var result = Sampled.Result(new DataArray("velocity", values, values), new DataArray("../dye", values));
        AtomicFile.Write(folder.PathOf("run", "frame.vti"), stream => VtkWriter.WriteVti(stream, result));
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run", "speed", "run/speed.png")]
    [InlineData("run/frame.vti", "Vorticity", "run/frame-vorticity.png")]
    [InlineData("run", "../dye", "run/___dye.png")]
    public void The_picture_is_written_beside_the_result(string result, string field, string expected)
    {
        var (status, text) = Plot(folder.PathOf(result), "--field", field, "--lines", "arrows");

        status.Should().Be(0, text);
        Path.GetFullPath(text.Trim()).Should().Be(Path.GetFullPath(folder.PathOf(expected)));
        SKBitmap.DecodeBounds(File.ReadAllBytes(folder.PathOf(expected))).Width.Should().BeGreaterThan(700);
    }

    [Theory]
    [InlineData("--field", "density", "*no field*density*speed*vorticity*")]
    [InlineData("--out", "frame.vti", "*ends in .png*")]
    [InlineData("--lines", "7", "*streamlines*")]
    public void A_bad_option_gets_a_message_and_writes_nothing(string option, string value, string message)
    {
        var (status, text) = Plot(folder.PathOf("run"), option, value);

        status.Should().Be(2);
        text.Should().Match(message);
        Directory.GetFiles(folder.PathOf("run")).Should().ContainSingle();
    }

    private static (int Status, string Text) Plot(params string[] args)
    {
        using var text = new StringWriter();
        var root = new RootCommand { PlotCommand.Create("labcourse") };
        return (CommandRunner.Run(root, ["plot", .. args], text, text), text.ToString());
    }
}
