namespace LabCourse.Checks;

/// <summary>
/// Names a factor or an offset that all samples share: a plain number, or one made of a trial's own parameters.
/// </summary>
/// <param name="samples">At least one.</param>
/// <param name="symbol">What the sheet calls a parameter.</param>
internal sealed class Constants(List<Sample> samples, Func<string, string> symbol)
{
    private sealed record Term(string Name, Func<TrialOutcome, double> Value);

    /// <param name="predicted">What a sample would be, with a given constant.</param>
    /// <param name="implied">The constant that one sample would need.</param>
    public string? Fit(Func<Sample, double, double> predicted, Func<Sample, double> implied)
    {
        // One trial can't tell a number from a parameter that happens to have its value.
        var trials = samples.GroupBy(s => s.Trial).ToList();
        var first = samples.FirstOrDefault(s => double.IsFinite(implied(s)), samples[0]);
        double constant = implied(first);
        if (trials.Count < 2 || !double.IsFinite(constant) || constant == 0)
            return null;

        bool Fits(Func<TrialOutcome, double> value) =>
            trials.TrueForAll(trial => value(trial.Key) is var k && trial.All(s => s.ActualIs(predicted(s, k))));

        if (Fits(_ => constant))
            return Words.Number(constant);
        foreach (var term in Terms(first.Trial))
        {
            double multiple = constant / term.Value(first.Trial), plain = Math.Round(4 * multiple) / 4;
            if (plain != 0 && Math.Abs(multiple / plain - 1) < 1e-6 && Fits(trial => plain * term.Value(trial)))
                return Times(plain, term.Name);
        }

        return null;
    }

    private static string Times(double number, string term) =>
        term.StartsWith("1 /", StringComparison.Ordinal) ? Words.Number(number) + term[1..]
        : number switch { 1 => term, -1 => $"−{term}", _ => $"{Words.Number(number)} · {term}" };

    /// <summary>Each parameter and each product and quotient of two, simplest first; then their roots.</summary>
    private IEnumerable<Term> Terms(TrialOutcome trial)
    {
        List<Term> parameters =
        [
            .. from outcome in trial.Quantities
               where outcome.Quantity.IsNumber && !outcome.Expectation.IsResult
               let name = outcome.Quantity.Name
               select new Term(symbol(name), other => other.Find(name)?.Expectation.Given[0] ?? double.NaN),
        ];
        var products = parameters.SelectMany((a, index) => parameters.Skip(index)
            .Select(b => new Term(a == b ? $"{a.Name}²" : $"{a.Name} · {b.Name}", t => a.Value(t) * b.Value(t))));
        var quotients =
            parameters.SelectMany(a => parameters.Select(b => new Term($"{a.Name} / {b.Name}", t => a.Value(t) / b.Value(t))));
        var roots = parameters.Concat(products).Select(a => new Term($"√{Bracketed(a)}", t => Math.Sqrt(a.Value(t))));
        return WithInverses(parameters).Concat(quotients).Concat(WithInverses(products)).Concat(WithInverses(roots));
    }

    private static IEnumerable<Term> WithInverses(IEnumerable<Term> terms) =>
        terms.SelectMany(term => (Term[])[term, new($"1 / {Bracketed(term)}", t => 1 / term.Value(t))]);

    private static string Bracketed(Term term) => term.Name.Contains(' ') && term.Name[0] != '√' ? $"({term.Name})" : term.Name;
}
