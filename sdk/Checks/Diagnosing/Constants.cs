using System.Globalization;

namespace LabCourse.Checks;

/// <summary>Names a factor or an offset that all samples share: a plain number, or one made of a trial's own parameters.</summary>
internal static class Constants
{
    private sealed record Term(string Name, Func<TrialOutcome, double> Value);

    /// <param name="samples">At least one.</param>
    /// <param name="fits">Whether a sample agrees with a candidate.</param>
    /// <param name="implied">The constant that one sample would need.</param>
    public static string? Fit(List<Sample> samples, Func<Sample, double, bool> fits, Func<Sample, double> implied)
    {
        var first = samples.FirstOrDefault(s => double.IsFinite(implied(s)), samples[0]);
        double constant = implied(first);
        if (!double.IsFinite(constant) || constant == 0)
            return null;
        if (samples.All(s => fits(s, constant)))
            return samples.Any(s => s.Trial != first.Trial) ? Number(constant) : null;

        var trials = samples.GroupBy(s => s.Trial).ToList();
        if (trials.Count < 2)
            return null;
        foreach (var term in Terms(first.Trial))
        {
            double multiple = constant / term.Value(first.Trial), plain = Math.Round(4 * multiple) / 4;
            if (plain != 0 && Math.Abs(multiple / plain - 1) < 1e-6
                && trials.All(trial => plain * term.Value(trial.Key) is var k && trial.All(s => fits(s, k))))
                return plain switch { 1 => term.Name, -1 => $"−{term.Name}", _ => $"{Number(plain)} · {term.Name}" };
        }

        return null;
    }

    private static string Number(double value) => value.ToString("G5", CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>Each parameter, and each product and quotient of two, simplest first.</summary>
    private static IEnumerable<Term> Terms(TrialOutcome trial)
    {
        List<Term> parameters =
        [
            .. from outcome in trial.Quantities
               where outcome.Quantity.IsNumber && !outcome.Expectation.IsResult
               let name = outcome.Quantity.Name
               select new Term(name, other => other.Find(name)?.Expectation.Given[0] ?? double.NaN),
        ];
        var inverses = parameters.Select(a => new Term($"1 / {a.Name}", t => 1 / a.Value(t)));
        var pairs =
            from a in parameters
            from b in parameters
            from term in (Term[])
            [
                new($"{a.Name} · {b.Name}", t => a.Value(t) * b.Value(t)),
                new($"{a.Name} / {b.Name}", t => a.Value(t) / b.Value(t)),
                new($"1 / ({a.Name} · {b.Name})", t => 1 / (a.Value(t) * b.Value(t))),
            ]
            select term;
        return parameters.Concat(inverses).Concat(pairs);
    }
}
