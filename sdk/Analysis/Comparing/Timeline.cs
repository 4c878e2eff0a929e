using LabCourse.Formats;

namespace LabCourse.Analysis;

/// <summary>The expected flow over time. It tells which time a result shows, which few solvers' files say.</summary>
/// <param name="frames">At least one, all on one grid and with the same arrays, by rising <see cref="GridData.Time"/>.</param>
internal sealed class Timeline(IReadOnlyList<GridData> frames)
{
    // A result is of another time only if that time leaves so little of its difference, and of its own size.
    private const double LeftOfDifference = 0.1, LeftOfSize = 0.3;

    /// <summary>Linear between frames, and constant beyond them.</summary>
    public GridData At(double time)
    {
        int next = Enumerable.Range(0, frames.Count).FirstOrDefault(k => TimeOf(k) >= time, frames.Count - 1);
        if (next == 0 || TimeOf(next) <= time)
            return frames[next] with { Time = time };

        var (before, after) = (frames[next - 1], frames[next]);
        double share = (time - TimeOf(next - 1)) / (TimeOf(next) - TimeOf(next - 1));
        return after with
        {
            CellArrays = [.. before.CellArrays.Zip(after.CellArrays, Blend)],
            PointArrays = [.. before.PointArrays.Zip(after.PointArrays, Blend)],
            Time = time,
        };

        DataArray Blend(DataArray from, DataArray to) => new(from.Name, [.. from.Components.Zip(to.Components, BlendValues)]);

        double[] BlendValues(double[] from, double[] to) => [.. from.Zip(to, (a, b) => a + share * (b - a))];
    }

    /// <summary>Compares a result with the flow at its own time, if that is near the end, and says so if it isn't.</summary>
    /// <remarks>The slack is how far from the end a last frame may lie.</remarks>
    public Comparison Compare(GridData actual, double end, double slack, ComparisonOptions options)
    {
        bool isMarkedNear = actual.Time is { } marked && Math.Abs(marked - end) <= slack;
        var atEnd = Comparer.Compare(actual, At(isMarkedNear ? actual.Time!.Value : end), options);
        if (!MayBeOfAnotherTime(atEnd))
            return atEnd;

        double time = Closest(new Samples(atEnd), end - slack, end + slack).Time;
        var near = Comparer.Compare(actual, At(time) with { Time = atEnd.Expected.Time }, options);
        if (near.Passed)
            return near with
            {
                Notes = [Invariant($"It is compared with the flow at t = {time:G4}, which it shows."), .. near.Notes],
            };
        return NameTime(atEnd, end, slack) ?? (near.WorstError < atEnd.WorstError ? near : atEnd);
    }

    /// <summary>The comparison with its cause named, if the result shows the flow further than the slack from the end.</summary>
    public Comparison? NameTime(Comparison atEnd, double end, double slack)
    {
        if (!MayBeOfAnotherTime(atEnd))
            return null;
        var samples = new Samples(atEnd);
        var (time, distance) = Closest(samples, TimeOf(0), TimeOf(frames.Count - 1));
        double nearEnd = Closest(samples, end - slack, end + slack).Distance;
        if (!(nearEnd > atEnd.Tolerance && distance < LeftOfDifference * nearEnd && distance < LeftOfSize * samples.Size))
            return null;

        string frame = atEnd.Actual.Source is { } source ? $"The last frame, {Spelling.Quote(source)}," : "The last frame";
        string advice = time < end
            ? "Check that the run reaches its end, and writes a frame there."
            : "Check the time loop's end, and that each step advances the time by its own length.";
        return atEnd with
        {
            Verdict = Agreement.WrongTime,
            Explanation =
                [Invariant(
                    $"{frame} is from the wrong time: it shows the flow at about t = {time:G3}, not at t = {end:G6}. {advice}")],
        };
    }

    private static bool MayBeOfAnotherTime(Comparison comparison) =>
        comparison.Verdict is Agreement.Differs or Agreement.MovesAtWalls or Agreement.BrokenAtCuts;

    private double TimeOf(int frame) => frames[frame].Time ?? 0;

    /// <summary>The flow's path is straight between frames, and the result is projected onto each piece.</summary>
    private (double Time, double Distance) Closest(Samples samples, double from, double to)
    {
        var inner = frames.Where(frame => frame.Time > from && frame.Time < to);
        var (best, start) = ((Time: from, Distance: double.PositiveInfinity), At(from));
        double[] first = samples.Differences(start);
        foreach (var stop in inner.Append(At(to)))
        {
            double[] last = samples.Differences(stop), step = [.. last.Zip(first, (b, a) => b - a)];
            double length = Dot(step, step), share = length > 0 ? Math.Clamp(-Dot(first, step) / length, 0, 1) : 0;
            double distance = Math.Sqrt(Math.Max(0, Dot(first, first) + share * (2 * Dot(first, step) + share * length)));
            if (distance < best.Distance)
                best = (start.Time!.Value + share * (stop.Time!.Value - start.Time.Value), distance);
            (start, first) = (stop, last);
        }

        return best;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    /// <summary>
    /// The values of a result that tell its time, weighted so that their norm is a relative L2 difference. The pressure doesn't
    /// tell it, since a first step's depends on that step's length; nor do the outermost points, whose ghost values may be stale.
    /// </summary>
    private sealed class Samples(Comparison comparison)
    {
        private readonly (FieldDifference Field, int[] Places)[] fields =
        [
            .. from field in comparison.Fields
               where field.Name != GridData.Pressure
               select (field, Enumerable.Range(0, field.Compared.Length).Where(k => Counts(field, k)).ToArray()),
        ];

        public double Size => Math.Sqrt(Weighted((difference, c, k) => difference.Actual[c][k]).Sum(value => value * value));

        /// <summary>A field that was compared in another form than the frame's own is left out.</summary>
        public double[] Differences(GridData frame)
        {
            var arrays = fields.ToDictionary(
                entry => entry.Field.Name,
                entry => entry.Field.AtPoints ? frame.PointArray(entry.Field.Name) : frame.CellArray(entry.Field.Name));
            return Weighted((field, c, k) =>
                arrays[field.Name]?.Components is { } values && values[0].Length == field.Compared.Length
                ? values[c][k] - field.Actual[c][k]
                : 0);
        }

        private static bool Counts(FieldDifference field, int k)
        {
            var (i, j) = (k % field.X.Length, k / field.X.Length);
            return field.Compared[k] && (!field.AtPoints || (i > 0 && j > 0 && i < field.X.Length - 1 && j < field.Y.Length - 1));
        }

        private double[] Weighted(Func<FieldDifference, int, int, double> value)
        {
            List<double> all = [];
            foreach (var (field, places) in fields)
            {
                double weight = 1 / (field.Scale * Math.Sqrt(places.Length));
                for (int c = 0; c < field.Actual.Length; c++)
                    foreach (int k in places)
                        all.Add(weight * value(field, c, k));
            }

            return [.. all];
        }
    }
}
