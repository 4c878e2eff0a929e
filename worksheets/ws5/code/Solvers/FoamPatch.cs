using System.Globalization;
using System.Text.RegularExpressions;

namespace LabCourse.Worksheets;

/// <summary>The faces of a patch as externalCoupled writes them, seen in the x-y plane. The case is one cell thick.</summary>
internal sealed partial class FoamPatch
{
    public FoamPatch(string pointsFile, string facesFile)
    {
        double[][] points = Lists(pointsFile);
        int[][] faces = Array.ConvertAll(Lists(facesFile), face => Array.ConvertAll(face, point => (int)point));
        Centres = [.. faces.SelectMany(face => Enumerable.Range(0, 2).Select(axis => face.Average(at => points[at][axis])))];
        var meetings = faces.SelectMany((face, index) => face.Select(point => (Point: point, Face: index)))
            .GroupBy(use => use.Point, use => use.Face)
            .Where(touching => touching.Count() == 2);
        Neighbours = [.. meetings.DistinctBy(pair => (pair.First(), pair.Last())).SelectMany(pair => pair)];
    }

    /// <summary>x and y of each face.</summary>
    public double[] Centres { get; }

    /// <summary>Pairs of faces that touch.</summary>
    public int[] Neighbours { get; }

    /// <summary>NaN for whatever is no number.</summary>
    public static double[] Numbers(string text) => Array.ConvertAll(
        text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries),
        word => double.TryParse(word, CultureInfo.InvariantCulture, out double number) ? number : double.NaN);

    private static double[][] Lists(string path) =>
        [.. InnermostList().Matches(File.ReadAllText(path)).Select(list => Numbers(list.Groups[1].Value))];

    [GeneratedRegex(@"\(([^()]+)\)")]
    private static partial Regex InnermostList();
}
