using LabCourse.Analysis;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Validation;

/// <summary>The plots that show a case's results.</summary>
internal static class ResultPictures
{
    private const int PointsOfLine = 200, MostMarkers = 40;

    public static IEnumerable<(string Title, Figure Figure)> Of(CaseResult result)
    {
        if (result.Runs is [.., { Flow: { } flow }] && !flow.Missing.Intersect(["u", "v", GridData.Temperature]).Any())
            yield return ("The flow at the end", FieldPicture.Of(flow.AsWritten()) with { Room = new(500, 300) });

        foreach (var quantity in result.Quantities.DistinctBy(Subject))
            if (Of(quantity) is { } picture)
                yield return (picture.Title, picture);

        // Several statistics of one history have one plot.
        static object Subject(QuantityResult shown) =>
            shown.Quantity is { OverTime: not null, Study: null } ? shown.Quantity.Probe : shown;
    }

    /// <summary>Errors on logarithmic axes, beside the slope of an order.</summary>
    public static LinePicture Errors(string title, string label, IReadOnlyList<Resolution> errors, double order)
    {
        List<Curve> curves = [new Curve("computed", [.. errors.Select(error => (error.Spacing, error.Value))])];
        if (double.IsFinite(order))
            curves.Add(new Curve(Invariant($"order {order:G3}"), [.. errors.Select(OnSlope)]) { IsReference = true });
        return new LinePicture("cell size or time step", label, curves) { Title = title, LogX = true, LogY = true };

        (double, double) OnSlope(Resolution error) =>
            (error.Spacing, errors[^1].Value * Math.Pow(error.Spacing / errors[^1].Spacing, order));
    }

    private static LinePicture? Of(QuantityResult result) => (result.Quantity, result.Last) switch
    {
        (_, null) => null,
        ({ Study: Study.Order, Order: { } order } quantity, _) =>
            Errors(quantity.Name, quantity.Benchmark is null ? "change to the next run" : "error", result.ByRun, order),
        ({ Study: Study.Root or Study.Extrapolated }, _) when result.ByRun.Count > 0 => OverRuns(result),
        ({ Study: null, Probe.Name: var name }, { History: { } history }) =>
            new LinePicture("t", name, [new Curve("", history.Points())]) { Title = $"History of {name}" },
        (_, { Reading: { } reading }) when result.Points.Count > 1 => Profile(result, reading),
        _ => null,
    };

    private static LinePicture OverRuns(QuantityResult result)
    {
        var (quantity, isRoot) = (result.Quantity, result.Quantity.Study == Study.Root);
        List<(double, double)> points = [.. result.ByRun.Select(run => (run.Spacing, run.Value))];
        return new LinePicture(
            isRoot ? "varied value" : "cell size or time step",
            quantity.OverTime is { } statistic ? JsonFile.Spell(statistic).Replace('_', ' ') : quantity.Probe.Name,
            [
                new Curve("computed", isRoot ? points : [.. points, (0, result.Value)]),
                new Curve("reference", [isRoot ? (result.Reference, 0) : (0, result.Reference)]) { IsReference = true },
            ])
        { Title = quantity.Name };
    }

    /// <summary>Along a line; or, where the points fill a plane, each column's largest deviation.</summary>
    private static LinePicture Profile(QuantityResult result, Reading reading)
    {
        var (quantity, points) = (result.Quantity, result.Points);
        bool alongY = points.All(point => point.X == points[0].X);
        var sorted = points.OrderBy(point => Along(point.X, point.Y)).ToList();
        var (first, last) = (sorted[0], sorted[^1]);
        if (!alongY && points.DistinctBy(point => point.X).Count() < points.Count)
        {
            var worst = sorted.GroupBy(point => point.X)
                .Select(column => (column.Key, column.Max(point => Math.Abs(point.Value - point.Reference))));
            return new LinePicture("x", "largest deviation over y", [new Curve("", [.. worst])]) { Title = quantity.Name };
        }

        bool isStraight = alongY || points.All(point => point.Y == first.Y);
        IReadOnlyList<(double, double)> computed = quantity.Study is not null || quantity.IgnoreOffset || !isStraight
            ? [.. sorted.Select(point => (Along(point.X, point.Y), point.Value))]
            : reading.Curve?.Between(first.X, last.X).Points()
                ?? [.. reading.Field!.Line((first.X, first.Y), (last.X, last.Y), PointsOfLine)
                    .Select(place => (Along(place.X, place.Y), place.Value))];
        var markers =
            sorted.Chunk(1 + sorted.Count / MostMarkers).Select(chunk => (Along(chunk[0].X, chunk[0].Y), chunk[0].Reference));
        return new LinePicture(
            reading.Curve is not null ? "position" : alongY ? "y" : "x",
            quantity.Probe.Name,
            [new Curve("computed", computed), new Curve("reference", [.. markers]) { IsReference = true }])
        { Title = quantity.Name };

        double Along(double x, double y) => alongY ? y : x;
    }
}
