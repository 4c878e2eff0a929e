using LabCourse.Checks;

namespace LabCourse.Worksheets;

/// <summary>The places and the rules that only values on a lattice can show.</summary>
internal static class LatticeClues
{
    public static IEnumerable<GridPart> Parts(NodeLayout shown)
    {
        if (shown.SetName is not null)
        {
            yield return new("in the direction at rest, q = 0", s => Part(s) == 0);
            yield return new("in the last direction, q = Q − 1", s => Part(s) == Layout(s).PerNode - 1);
            yield return new("in the directions from q = 9 on", s => Part(s) >= 9);
            yield return new("in the directions along an axis", s => ((Vec3)Step(s)).Length == 1);
            yield return new("in the diagonal directions", s => ((Vec3)Step(s)).Length > 1);
            yield return new("in the directions that move along z", s => Step(s).Z != 0);
            yield return new(
                "where the population would come from outside the lattice", s => Layout(s).IndexOf(NodeOf(s) - Step(s), 0) < 0);
        }
        else if (shown.PerNode == 3)
        {
            foreach (int component in (int[])[0, 1, 2])
                yield return new($"in the {"XYZ"[component]} component", s => Part(s) == component);
        }

        yield return new("at the nodes with Z > 0", s => NodeOf(s).Z > 0);
    }

    /// <summary>Right values in the wrong place, and streaming in the wrong direction.</summary>
    public static Finding? Misplaced(List<Sample> wrong, Func<string, string> symbol)
    {
        if (Layout(wrong[0]).SetName is null)
            return null;
        if (wrong.All(s => s.ActualIs(At(s, s.Outcome.Expected, NodeOf(s), Opposite(s)))))
            return Copy("Direction q holds what belongs in the opposite direction.", "opposite");
        foreach (var source in wrong[0].Trial.Quantities.Select(other => other.Quantity)
            .Where(other => other.Nodes?.SetName is not null))
        {
            (string Index, Func<Sample, Int3> From, Func<Sample, int> Q)[] copies =
            [
                ("x, q", NodeOf, Part), ("x, q̄", NodeOf, Opposite), ("x + c_q, q", s => NodeOf(s) + Step(s), Part),
            ];
            foreach (var (index, from, q) in copies)
                if (wrong.Where(s => Layout(s).IndexOf(from(s), 0) >= 0).ToList() is { Count: > 0 } testable
                    && testable.TrueForAll(s => s.ActualIs(At(s, s.Trial.Find(source.Name)?.Expectation.Given, from(s), q(s)))))
                    return Copy($"There, the value at [x, q] is just {symbol(source.Name)}[{index}].",
                        $"just {symbol(source.Name)}[{index}]");
        }

        return null;
    }

    private static Finding Copy(string sentence, string summary) => new(sentence, summary) { Tags = [Conditions.Copy] };

    private static double At(Sample s, double[]? values, Int3 x, int q) => values?[Layout(s).IndexOf(x, q)] ?? double.NaN;

    private static NodeLayout Layout(Sample s) => s.Outcome.Quantity.Nodes!;

    private static Int3 NodeOf(Sample s) => Layout(s).NodeOf(s.Index);

    private static int Part(Sample s) => Layout(s).PartOf(s.Index);

    private static Int3 Step(Sample s) => Layout(s).Set!.Step(Part(s));

    private static int Opposite(Sample s) => Layout(s).Set!.Opposite(Part(s));
}
