namespace LabCourse.Formats;

/// <summary>The block after CELLS or POLYGONS in a legacy file.</summary>
/// <param name="Corners">The points of all cells, one cell after the other.</param>
/// <param name="Ends">Where each cell's corners end.</param>
internal sealed record LegacyCells(double[] Corners, double[] Ends)
{
    public static LegacyCells Read(LegacyVtkScanner scanner, string keyword)
    {
        int count = scanner.Count(keyword), size = scanner.Count(keyword);
        return scanner.Accept("OFFSETS") ? WithOffsets(scanner, count, size) : WithCounts(scanner, keyword, count, size);
    }

    // From version 5.1 on. The offsets begin with a 0.
    private static LegacyCells WithOffsets(LegacyVtkScanner scanner, int count, int size)
    {
        double[] offsets = scanner.Values(count, scanner.Word(), "OFFSETS");
        scanner.SkipMetadata(1);
        if (!scanner.Accept("CONNECTIVITY"))
            throw new InputException(scanner.Place, "CONNECTIVITY is missing.", "Put it right after the OFFSETS.");
        double[] corners = scanner.Values(size, scanner.Word(), "CONNECTIVITY");
        scanner.SkipMetadata(1);
        return new LegacyCells(corners, [.. offsets.Skip(1)]);
    }

    // Each cell's points follow their number.
    private static LegacyCells WithCounts(LegacyVtkScanner scanner, string keyword, int count, int size)
    {
        double[] list = scanner.Values(size, "int", keyword);
        List<double> corners = [], ends = [];
        int at = 0;
        while (at < list.Length && list[at] >= 0 && list[at] < list.Length - at)
        {
            corners.AddRange(list.AsSpan(at + 1, (int)list[at]));
            ends.Add(corners.Count);
            at += 1 + (int)list[at];
        }

        if (at != list.Length || ends.Count != count)
            throw new InputException(
                scanner.Place, $"The counts after {keyword} don't fit its list.", "For N quads, they are N and 5 N.");
        return new LegacyCells([.. corners], [.. ends]);
    }
}
