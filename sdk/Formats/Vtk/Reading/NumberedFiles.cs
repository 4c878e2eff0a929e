using System.Globalization;
using System.Text.RegularExpressions;

namespace LabCourse.Formats;

/// <summary>Finds the last frame among files without an index, such as <c>Case_&lt;rank&gt;.&lt;step&gt;.vtk</c>.</summary>
internal static partial class NumberedFiles
{
    /// <summary>The last frame's file, or its ranks' files.</summary>
    public static List<string> LastFrame(string folder, IEnumerable<string> paths, VtkAccess access)
    {
        var files = OneSeries(folder, [.. paths.Select(Parse)]);

        // Names don't say which number is the rank. Files of different ranks cover different places; frames don't.
        var last = files.MaxBy(file => (file.First, file.Second))!;
        var siblings = files.Where(file => file.First == last.First).OrderBy(file => file.Second).ToList();
        if (siblings.Count > 1 && CoverDifferentPlaces(siblings[0].Path, last.Path, access))
            return [.. siblings.Select(file => file.Path)];

        // A time such as 0.25 looks like two numbers as well, but unlike ranks, times don't all end in the same step.
        var ends = files.GroupBy(file => file.First).Select(rank => rank.MaxBy(file => file.Second)!).OrderBy(file => file.First)
            .ToList();
        bool endTogether = ends.TrueForAll(file => file.Second == last.Second);
        if (ends.Count > 1 && last.Decimal is not null && (!endTogether || last.Second == 0)
            && !CoverDifferentPlaces(ends[0].Path, last.Path, access))
            return [files.MaxBy(file => file.Decimal)!.Path];

        if (ends.Find(file => file.Second != last.Second) is { } behind)
            throw new InputException(
                folder,
                $"The ranks end at different steps, with {Quoted(behind)} and {Quoted(last)}.",
                "Let the run finish, and remove the files of earlier runs.");
        return [.. ends.Select(file => file.Path)];
    }

    /// <summary>The files of each frame, from the first to the last.</summary>
    public static List<List<string>> AllFrames(string folder, IEnumerable<string> paths, VtkAccess access)
    {
        var files = OneSeries(folder, [.. paths.Select(Parse)]).ToDictionary(file => file.Path);
        Numbered[] last = [.. LastFrame(folder, files.Keys, access).Select(path => files[path])];
        bool areTimes = last[0].Decimal is not null && files.Values.Any(file => file.First != last[0].First);
        return [.. files.Values.GroupBy(When, file => file.Path).OrderBy(frame => frame.Key).Select(frame => frame.ToList())];

        // The ranks' files of the last frame show which of the two numbers is the step.
        (double, double) When(Numbered file) => last switch
        {
            [var one, var other, ..] => (one.First == other.First ? file.First : file.Second, 0),
            _ => areTimes ? (file.Decimal ?? 0, 0) : (file.First, file.Second),
        };
    }

    private static List<Numbered> OneSeries(string folder, List<Numbered> files)
    {
        // A parallel file stands for its pieces, a lone geometry.vtk is no frame, and a .vtu beside a grid holds particles.
        files = Prefer(files, file => Path.GetExtension(file.Path).StartsWith(".p", StringComparison.OrdinalIgnoreCase));
        files = Prefer(files, file => file.Second >= 0);
        files = Prefer(files, file => !file.Path.EndsWith("vtu", StringComparison.OrdinalIgnoreCase));
        var series = files.DistinctBy(file => file.Pattern).ToList();
        return series.Count == 1 ? files : throw new InputException(
            folder,
            $"It holds more than one series of frames, such as {Quoted(series[0])} and {Quoted(series[1])}.",
            "Keep one run to a folder, or name the file.");

        static List<Numbered> Prefer(List<Numbered> all, Predicate<Numbered> wanted) =>
            all.Exists(wanted) ? all.FindAll(wanted) : all;
    }

    private static bool CoverDifferentPlaces(string first, string second, VtkAccess access)
    {
        try
        {
            var (a, b) = (VtkReader.Read(first, access.Fresh()), VtkReader.Read(second, access.Fresh()));
            return Math.Abs(a.X[0] - b.X[0]) > (a.X[1] - a.X[0]) / 2 || Math.Abs(a.Y[0] - b.Y[0]) > (a.Y[1] - a.Y[0]) / 2;
        }
        catch (InputException)
        {
            // A damaged file matters only if it belongs to the last frame, and is reported when that is read.
            return false;
        }
    }

    private static Numbered Parse(string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path), extension = Path.GetExtension(path).ToLowerInvariant();
        var match = LastTwoNumbers().Match(stem);
        if (!match.Success)
            return new Numbered(path, stem + extension, -1, -1, null);
        var (first, between, second) = (match.Groups["first"], match.Groups["between"].Value, match.Groups["second"].Value);
        string pattern = $"{stem[..match.Index]}#{between}#{match.Groups["end"].Value}{extension}";
        double? time = between == "." ? Number($"{first.Value}.{second}") : null;
        return new Numbered(path, pattern, first.Success ? Number(first.Value) : -1, Number(second), time);

        static double Number(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static string Quoted(Numbered file) => Spelling.Quote(Path.GetFileName(file.Path));

    [GeneratedRegex("(?:(?<first>[0-9]+)(?<between>[^0-9]+))?(?<second>[0-9]+)(?<end>[^0-9]*)$")]
    private static partial Regex LastTwoNumbers();

    /// <summary>
    /// A file by the last two numbers in its name, each −1 where it has none, and by both read as one decimal number.
    /// </summary>
    private sealed record Numbered(string Path, string Pattern, double First, double Second, double? Decimal);
}
