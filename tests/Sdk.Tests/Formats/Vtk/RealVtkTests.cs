using System.Text.Json;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>The files that the VTK library writes, made once for all tests.</summary>
public sealed class RealVtkFiles : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Lazy<string> written;

    public RealVtkFiles() => written = new(() =>
    {
        Script("write", folder.Root);
        return folder.Root;
    });

    public string Root => written.Value;

    public static string Script(params string[] arguments)
    {
        var finished =
            Shell.Run(OptionalTools.Python, [Repository.PathOf("tests/Sdk.Tests/Formats/Vtk/real_vtk.py"), .. arguments]);
        finished.Error.Should().BeEmpty();
        return finished.Output;
    }

    public void Dispose() => folder.Dispose();
}

public sealed class RealVtkTests(RealVtkFiles files) : IClassFixture<RealVtkFiles>
{
    private static readonly string[] Integers =
        ["SignedChar", "UnsignedChar", "Short", "UnsignedShort", "Int", "UnsignedInt", "Long", "LongLong", "IdType"];

    [NeedsTheory(OptionalTool.Vtk)]
    [InlineData("*.vtk", 12)]
    [InlineData("*Endian.vti", 49)]
    [InlineData("*Endian.vtr", 49)]
    [InlineData("*Endian.vts", 49)]
    public void Every_form_that_the_library_writes_is_read(string pattern, int forms)
    {
        string[] paths = Directory.GetFiles(files.Root, pattern);
        paths.Should().HaveCount(forms);
        foreach (string path in paths)
        {
            var read = VtkReader.Read(path);
            // Legacy text has eleven digits.
            read.ShouldBeKnown(path, path.EndsWith("ascii.vtk", StringComparison.Ordinal) ? 1e-10 : 0);
            foreach (string type in Integers)
                read.CellArray(type)!.Components[0].Distinct()
                    .Should().Equal([type[0] == 'U' ? 200 : -100], $"{path} has {type}");
        }
    }

    [NeedsFact(OptionalTool.Vtk)]
    public void Pieces_in_one_file_and_under_a_parallel_file_are_joined()
    {
        string[] results = [.. Directory.GetFiles(files.Root, "pieces-*"), .. Directory.GetDirectories(files.Root)];
        results.Should().HaveCount(6);
        foreach (string result in results)
        {
            var read = VtkResult.ReadFinal(result);
            read.ShouldBeKnown(result);
            read.CutsX.Should().Equal([4], result);
            read.CutsY.Should().Equal([3], result);
        }
    }

    [NeedsFact(OptionalTool.Vtk)]
    public void The_library_reads_both_of_our_formats_to_the_last_digit()
    {
        using var folder = new TempFolder();
        var data = SampleGrid.Known();
        data = data with { CellArrays = [.. data.CellArrays, new("a<\"&é%", data.InCells((x, y) => Math.Exp(-90 * x) / y))] };

        string[] lines =
            RealVtkFiles.Script("read", folder.Write("a.vti", data.Bytes(FrameFormat.Vti)), folder.Write("a.vtk", data.Bytes()))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        lines.Should().HaveCount(2);
        foreach (var seen in lines.Select(line => JsonElement.Parse(line)))
        {
            Numbers(seen, "dimensions").Should().Equal(9, 7, 1);
            Numbers(seen, "bounds").Should().Equal(1, -1, 0, 3, 2, 0);
            Numbers(seen, "hidden").Should().Equal(32, 33, 40, 41);
            Numbers(seen.GetProperty("field"), "TimeValue").Should().Equal(2.5);
            Numbers(seen.GetProperty("points"), "velocity")
                .Should().Equal(data.AtPoints((x, y) => new[] { x * y, x - y, 0 }).SelectMany(v => v));
            foreach (var array in data.CellArrays)
                Numbers(seen.GetProperty("cells"), array.Name).Should().Equal(array.Components[0]);
        }

        static IEnumerable<double> Numbers(JsonElement parent, string key) =>
            parent.GetProperty(key).EnumerateArray().Select(n => n.GetDouble());
    }

    [NeedsFact(OptionalTool.Vtk)]
    public void A_damaged_file_gives_a_result_or_a_message()
    {
        var paths = Directory.GetFiles(files.Root).Order(StringComparer.Ordinal)
            .Where((path, n) => n % 5 == 0 || !path.Contains("Endian"));
        foreach (string path in paths)
            Fuzz.Bytes(File.ReadAllBytes(path), bytes => VtkReader.Read(bytes, "a").ShouldBeComparable(), rounds: 25);
    }
}
