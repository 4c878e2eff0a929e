using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>One way to lay the actual result over the expected one's domain.</summary>
/// <param name="Actual">Moved to the expected result's place.</param>
/// <param name="IsSameGrid">Whether their grid lines coincide.</param>
/// <param name="Notes">What it took.</param>
internal sealed record GridAlignment(GridData Actual, bool IsSameGrid, IReadOnlyList<string> Notes)
{
    // A grid may have this many times fewer cells along an axis, or this many cells if that is more.
    private const int Coarsest = 8;

    /// <summary>Every way that fits. A result without cell data may have written each cell as a point.</summary>
    public static IEnumerable<GridAlignment> Candidates(GridData actual, GridData expected)
    {
        var asWritten = AsWritten(actual, expected);
        if (actual.CellArrays.Count > 0)
            return asWritten;
        string note = $"Its {Points(actual)} points are taken as the centres of as many cells.";
        return asWritten.Concat(
            from alignment in AsWritten(PointsAsCells(actual), expected)
            where alignment.IsSameGrid || !SameSize(actual, expected)
            select alignment with { Notes = [note, .. alignment.Notes] });
    }

    /// <summary>The expected result as cells, if its points are the centres of the actual one's.</summary>
    public static GridData WithCentresAsCells(GridData expected, GridData actual, List<string> notes)
    {
        bool areCentres = expected.CellArrays.Count == 0
            && (expected.X.Length, expected.Y.Length) == (actual.CellsX, actual.CellsY);
        if (!areCentres || !SameSize(actual, PointsAsCells(expected)))
            return expected;
        notes.Add($"The expected result's {Points(expected)} points are taken as the centres of as many cells.");
        return PointsAsCells(expected);
    }

    /// <summary>Two more cells along each axis may be the boundary ring, or just a finer grid.</summary>
    private static IEnumerable<GridAlignment> AsWritten(GridData actual, GridData expected)
    {
        if (HasRingAround(actual, expected) && (SameSize(actual, expected) || SameSize(WithoutRing(actual), expected)))
        {
            var inner = Lay(WithoutRing(actual), expected);
            yield return inner with
            {
                Notes = ["The outermost cells are taken as the boundary ring, and left out.", .. inner.Notes],
            };
        }

        if (Obstacle(actual, expected) is null)
            yield return Lay(actual, expected);
    }

    /// <summary>Why the grids can't be compared as they are, if so.</summary>
    public static string? Obstacle(GridData actual, GridData expected)
    {
        if (!SameSize(actual, expected))
            return Invariant($"The result covers a domain of {actual.Width:G4} × {actual.Height:G4} with {Cells(actual)} cells, ")
                + Invariant($"but {expected.Width:G4} × {expected.Height:G4} with {Cells(expected)} is expected. ")
                + "Check the coordinates that are written, and that no rank's file is missing.";
        return IsTooCoarse(actual.CellsX, expected.CellsX) || IsTooCoarse(actual.CellsY, expected.CellsY)
            ? $"The result's grid of {Cells(actual)} cells is too coarse to be compared with one of {Cells(expected)}."
            : null;

        static bool IsTooCoarse(int cells, int expectedCells) =>
            cells < Math.Min(expectedCells, Math.Max(Coarsest, expectedCells / Coarsest));
    }

    /// <summary>
    /// The expected result loses its outermost cells only if they are solid, or a part of the domain could pass.
    /// </summary>
    public static GridData WithoutSolidRing(GridData expected, GridData actual, List<string> notes)
    {
        if (!HasRingAround(expected, actual) || expected.Solid is not { } solid)
            return expected;
        var inner = WithoutRing(expected);
        if (inner.Solid?.Count(cell => !cell) != solid.Count(cell => !cell))
            return expected;
        notes.Add("The expected result's outermost cells are its boundary ring, and left out.");
        return SameSize(actual, expected)
            ? inner with { X = Stretch(inner.X, expected.X), Y = Stretch(inner.Y, expected.Y) }
            : inner;
    }

    private static GridAlignment Lay(GridData actual, GridData expected)
    {
        var moved = actual with { X = Stretch(actual.X, expected.X), Y = Stretch(actual.Y, expected.Y) };
        bool isSame = Coincide(moved.X, expected.X) && Coincide(moved.Y, expected.Y);
        var (shiftX, shiftY) = (actual.X[0] - expected.X[0], actual.Y[0] - expected.Y[0]);
        List<string> notes = [];
        if (Math.Abs(shiftX) > 1e-4 * expected.Width || Math.Abs(shiftY) > 1e-4 * expected.Height)
            notes.Add(Invariant($"The origin is shifted by ({shiftX:G4}, {shiftY:G4}), which is no error."));
        if (!isSame)
            notes.Add(
                $"The grids differ: the result's {Cells(actual)} cells are interpolated onto the expected {Cells(expected)}.");
        return new GridAlignment(isSame ? moved with { X = expected.X, Y = expected.Y } : moved, isSame, notes);
    }

    private static GridData PointsAsCells(GridData data)
    {
        return new GridData(LinesBetween(data.X), LinesBetween(data.Y))
        {
            CellArrays = data.PointArrays,
            Time = data.Time,
            Source = data.Source,
        };

        static double[] LinesBetween(double[] centres) =>
        [
            centres[0] - (centres[1] - centres[0]) / 2,
            .. centres.Zip(centres.Skip(1), (low, high) => (low + high) / 2),
            centres[^1] + (centres[^1] - centres[^2]) / 2,
        ];
    }

    private static bool HasRingAround(GridData outer, GridData inner) =>
        outer.CellsX == inner.CellsX + 2 && outer.CellsY == inner.CellsY + 2;

    // Coordinates are often printed with six digits; no slack may hide a whole cell.
    private static bool SameSize(GridData actual, GridData expected) =>
        Math.Abs(actual.Width - expected.Width) <= expected.Width * Math.Min(2e-3, 0.25 / expected.CellsX)
        && Math.Abs(actual.Height - expected.Height) <= expected.Height * Math.Min(2e-3, 0.25 / expected.CellsY);

    private static bool Coincide(double[] axis, double[] expected) => axis.Length == expected.Length
        && Enumerable.Range(1, axis.Length - 1)
            .All(k => Math.Abs(axis[k] - expected[k]) <= 0.05 * (expected[k] - expected[k - 1]));

    private static double[] Stretch(double[] axis, double[] onto) =>
        Array.ConvertAll(axis, coordinate => onto[0] + (coordinate - axis[0]) / (axis[^1] - axis[0]) * (onto[^1] - onto[0]));

    private static GridData WithoutRing(GridData data)
    {
        return data with
        {
            X = data.X[1..^1],
            Y = data.Y[1..^1],
            CellArrays = [.. data.CellArrays.Select(array => CropAll(array, data.CellsX))],
            PointArrays = [.. data.PointArrays.Select(array => CropAll(array, data.X.Length))],
            Solid = data.Solid is null ? null : Crop(data.Solid, data.CellsX),
            CutsX = [.. data.CutsX.Select(cut => cut - 1).Where(cut => cut > 0 && cut < data.CellsX - 2)],
            CutsY = [.. data.CutsY.Select(cut => cut - 1).Where(cut => cut > 0 && cut < data.CellsY - 2)],
        };

        static DataArray CropAll(DataArray array, int width) =>
            new(array.Name, [.. array.Components.Select(values => Crop(values, width))]);

        static T[] Crop<T>(T[] values, int width) => [.. values.Chunk(width).Skip(1).SkipLast(1).SelectMany(row => row[1..^1])];
    }

    private static string Points(GridData data) => Invariant($"{data.X.Length} × {data.Y.Length}");

    private static string Cells(GridData data) => Invariant($"{data.CellsX} × {data.CellsY}");
}
