using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>Grids with fields from formulas.</summary>
internal static class SampleGrid
{
    /// <summary>What real_vtk.py writes, or the part of it between those point indices.</summary>
    public static GridData Known(int i0 = 0, int i1 = 8, int j0 = 0, int j1 = 6)
    {
        var grid =
            new GridData(GridData.EvenAxis(1 + 0.25 * i0, 0.25, i1 - i0 + 1), GridData.EvenAxis(-1 + 0.5 * j0, 0.5, j1 - j0 + 1));
        return grid with
        {
            PointArrays = [new("velocity", grid.AtPoints((x, y) => x * y), grid.AtPoints((x, y) => x - y))],
            CellArrays = [new("pressure", grid.InCells((x, y) => x / 3 + y * y)), new(
                "wall temperature", grid.InCells((x, _) => 300 + x))],
            Solid = grid.InCells((x, y) => x < 1.5 && y > 1),
            Time = 2.5,
        };
    }

    public static T[] AtPoints<T>(this GridData grid, Func<double, double, T> value) =>
        [.. from y in grid.Y from x in grid.X select value(x, y)];

    public static T[] InCells<T>(this GridData grid, Func<double, double, T> value) =>
    [
        .. from j in Enumerable.Range(0, grid.CellsY)
           from i in Enumerable.Range(0, grid.CellsX)
           select value((grid.X[i] + grid.X[i + 1]) / 2, (grid.Y[j] + grid.Y[j + 1]) / 2),
    ];

    public static byte[] Bytes(this GridData data, FrameFormat format = FrameFormat.Vtk)
    {
        using var stream = new MemoryStream();
        if (format == FrameFormat.Vti)
            VtkWriter.WriteVti(stream, data);
        else
            VtkWriter.WriteLegacy(stream, data);
        return stream.ToArray();
    }

    /// <summary>Whatever was read, it can be compared and reported, either way round.</summary>
    public static void ShouldBeComparable(this GridData read)
    {
        ComparisonReport.Json(Comparer.Compare(read, Known(), new())).Should().NotBeEmpty();
        Comparer.Compare(Known(), read, new()).WorstError.Should().NotBe(double.NaN);
    }

    public static void ShouldBeKnown(this GridData read, string form = "", double precision = 0)
    {
        var known = Known();
        read.X.Should().Equal(known.X, form);
        read.Y.Should().Equal(known.Y, form);
        read.Solid.Should().Equal(known.Solid, form);
        read.Time.Should().Be(known.Time, form);
        foreach (var array in known.CellArrays)
            read.CellArray(array.Name)!.Components[0].Should().Equal(
                array.Components[0], (a, b) => Math.Abs(a - b) <= precision, form);
        for (int c = 0; c < 2; c++)
            read.PointArray("velocity")!.Components[c].Should().Equal(known.PointArrays[0].Components[c], form);
    }
}
