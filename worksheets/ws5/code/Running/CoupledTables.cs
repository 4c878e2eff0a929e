using System.Globalization;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>A fluid's interface.csv and iterations.csv. They hold nothing but numbers under a line of names.</summary>
internal static class CoupledTables
{
    public static void Write(string path, IEnumerable<InterfacePoint> points) =>
        Write(path, "x,y,temperature,heat_flux", points.Select(at => new[] { at.X, at.Y, at.Temperature, at.HeatFlux }));

    public static void Write(string path, IEnumerable<WindowRecord> windows) => Write(
        path,
        "time,iterations,min_temperature,mean_temperature,max_temperature,heat_flow",
        windows.Select(at => new[] { at.Time, at.Iterations, at.Coldest, at.Mean, at.Hottest, at.HeatFlow }));

    /// <summary>Empty where the run wrote none.</summary>
    public static InterfacePoint[] ReadInterface(string path) =>
        [.. Rows(path).Select(row => new InterfacePoint(row[0], row[1], row[2], row[3]))];

    /// <inheritdoc cref="ReadInterface"/>
    public static WindowRecord[] ReadWindows(string path) =>
        [.. Rows(path).Select(row => new WindowRecord(row[0], (int)row[1], row[2], row[3], row[4], row[5]))];

    private static void Write(string path, string names, IEnumerable<double[]> rows)
    {
        var lines = rows.Select(row => string.Join(',', row.Select(number => Invariant($"{number:R}"))));
        AtomicFile.WriteText(path, string.Join('\n', lines.Prepend(names)) + "\n");
    }

    private static IEnumerable<double[]> Rows(string path) => (File.Exists(path) ? File.ReadLines(path).Skip(1) : [])
        .Select(line => Array.ConvertAll(line.Split(','), number => double.Parse(number, CultureInfo.InvariantCulture)));
}
