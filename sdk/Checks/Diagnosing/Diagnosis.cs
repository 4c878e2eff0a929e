namespace LabCourse.Checks;

/// <summary>Says where a failed exercise is wrong, how, and what makes that vanish, from its outputs alone.</summary>
internal sealed class Diagnosis
{
    private const int MostQuantities = 3;

    private readonly Worksheet worksheet;
    private readonly TrialOutcome[] trials;
    private readonly List<string> lines = [];
    private readonly List<string> tags = [];
    private readonly List<string> summary = [];
    private readonly List<QuantityOutcome> pictured = [];
    private readonly TrialOutcome shown;
    private bool pointsAtLoopBounds;

    private Diagnosis(Worksheet worksheet, TrialOutcome[] trials)
    {
        (this.worksheet, this.trials) = (worksheet, trials);
        shown = trials.FirstOrDefault(trial => trial.Failure is not null) ?? trials.MaxBy(trial => trial.Quantities.Count(q => !q.Passed))!;
    }

    public string Text => string.Join('\n', lines);

    /// <summary>The findings without their numbers, so that they are the same for all who made this mistake.</summary>
    public string Mistake => string.Join("; ", summary.Distinct());

    public string? Picture => pictured.Count == 0 ? null : ErrorPicture.Svg(shown, pictured, Symbol);

    /// <param name="worksheet">For its symbols.</param>
    /// <param name="exercise">For its hints.</param>
    /// <param name="trials">Those that count; at least one has failed.</param>
    /// <param name="simplified">The same trials, each with one simplification.</param>
    public static Diagnosis Of(Worksheet worksheet, Exercise exercise, TrialOutcome[] trials, TrialOutcome[] simplified)
    {
        var diagnosis = new Diagnosis(worksheet, trials);
        if (diagnosis.shown.Failure is { } failure)
            diagnosis.DescribeException(failure);
        else
            diagnosis.DescribeValues();
        diagnosis.DescribeSituations();
        diagnosis.DescribeSimplifications(simplified);
        diagnosis.AddHint(exercise);
        return diagnosis;
    }

    private string Symbol(string name) =>
        worksheet.Symbols.GetValueOrDefault(name) ?? (name == Quantity.ResultName ? "The result" : name.Replace("result.", "", StringComparison.Ordinal));

    private void DescribeException(Failure failure)
    {
        var sizes = shown.Trial.Expectations.Select(expected => expected.Quantity).FirstOrDefault(quantity => quantity.IsMap);
        lines.Add(failure.Message + (sizes is null ? "" : Invariant($" Here imax = {sizes.IMax} and jmax = {sizes.JMax}.")));
        tags.Add("exception");
        summary.Add(failure.Message.Contains("is outside the field", StringComparison.Ordinal) ? "an index outside a field" : "an exception");
    }

    private void DescribeValues()
    {
        var all = trials.SelectMany(trial => trial.Quantities).Where(q => q.Expectation.IsOutput || !q.Passed).GroupBy(q => q.Quantity.Name).ToList();
        string[] wrong = [.. all.Where(same => same.Any(q => !q.Passed)).Select(same => same.Key)];
        foreach (string name in wrong.Take(MostQuantities))
            DescribeQuantity(name);
        if (wrong.Length > MostQuantities)
            lines.Add($"Also wrong: {Words.List(wrong.Skip(MostQuantities).Take(10).Select(Symbol))}.");

        string[] right = [.. all.Select(same => same.Key).Except(wrong).Select(Symbol)];
        if (right.Length is > 0 and <= MostQuantities)
            lines.Add($"{Words.List(right)} {(right.Length == 1 ? "is" : "are")} right.");
    }

    private void DescribeQuantity(string name)
    {
        var samples = Sample.Of(name, trials);
        var outcome = shown.Find(name) is { Passed: false } inShown ? inShown : trials.Select(trial => trial.Find(name)).First(q => q is { Passed: false })!;
        tags.Add(name);
        if (outcome.ActualLength != outcome.Expected.Length)
        {
            lines.Add(Invariant($"{Symbol(name)} has {Words.Count(outcome.ActualLength, "value")}, and should have {outcome.Expected.Length}."));
            summary.Add($"{Symbol(name)} has the wrong length");
            return;
        }

        if (outcome.Quantity.IsMap && shown.Find(name) == outcome)
            pictured.Add(outcome);
        foreach (var mark in (Mark[])[Mark.NeverWritten, Mark.Overwritten, Mark.Miscomputed])
            if (samples.FindAll(s => s.Mark == mark) is { Count: > 0 } marked)
                DescribeMarked(marked, samples, marked.FirstOrDefault(s => s.Outcome == outcome, marked[0]));
    }

    private void DescribeMarked(List<Sample> marked, List<Sample> samples, Sample example)
    {
        var (quantity, mark) = (example.Outcome.Quantity, example.Mark);
        bool Peer(Sample s) => s.Mark != Mark.Free && (s.Mark is Mark.Kept or Mark.Overwritten) == (mark == Mark.Overwritten);
        var peers = samples.FindAll(Peer);
        var place = Places.Find(marked, peers, example);
        string name = Symbol(quantity.Name), where = place is null ? "" : $", all {place.Phrase}";
        string noun = !quantity.IsMap ? "value" : quantity.Location switch { Location.Centre => "cell", Location.Corner => "corner", _ => "face" };
        int count = marked.Count(s => s.Outcome == example.Outcome), total = peers.Count(s => s.Outcome == example.Outcome);
        string at = noun switch { "face" => "on", "cell" => "in", _ => "at" };
        string share = Invariant($"{at} {(count == total ? "all " : $"{count} of ")}{Words.Count(total, noun)}");
        string instance = quantity.IsMap ? Invariant($"{name}[{example.I}, {example.J}]") : Invariant($"{name}[{example.I}]");
        string values = $"{quantity.Show(example.Actual)}, and should be {quantity.Show(example.Expected)}";
        var pattern = mark == Mark.NeverWritten ? null : new Patterns(marked, Symbol).Find();

        var (tag, finding, sentence) = mark switch
        {
            Mark.NeverWritten => ("unwritten", "never written", $"{name} was never written {share}{where}."),
            Mark.Overwritten when !example.Outcome.Expectation.IsOutput =>
                ("overwritten", "changed", $"{name} is an input and must stay as it is, but was changed {share}{where}."),
            Mark.Overwritten => ("overwritten", "overwritten", $"{name} was overwritten {at} {Words.Count(count, noun)} that must keep the old value{where}."),
            _ when quantity.IsNumber => ("wrong", "wrong", $"{name} is {values}."),
            _ => ("wrong", "wrong", $"{name} is wrong {share}{where}.{(pattern is null ? $" For one, {instance} is {values}." : "")}"),
        };
        lines.Add(pattern is null ? sentence : $"{sentence} {pattern.Sentence}");
        tags.AddRange(pattern is null ? [tag] : [tag, pattern.Tag]);
        summary.Add($"{name} {finding}{(place is null ? "" : " " + Numberless(place.Phrase))}{(pattern is null ? "" : $" ({pattern.Tag})")}");
        pointsAtLoopBounds |= mark != Mark.Miscomputed && place?.AtEdge == true && count < total && example.Outcome.Expectation.IsOutput;
    }

    private static string Numberless(string phrase) => System.Text.RegularExpressions.Regex.Replace(phrase, @"\d+ \(([^)]*)\)", "$1");

    private void DescribeSituations()
    {
        var situations = trials.Where(trial => trial.Trial.Situation is not null).GroupBy(trial => trial.Trial.Situation!).ToList();
        string[] right = [.. situations.Where(same => same.All(trial => trial.Passed)).Select(same => same.Key)];
        string[] wrong = [.. situations.Select(same => same.Key).Except(right)];
        if (right.Length == 0)
            return;
        tags.AddRange(wrong.Length <= right.Length ? wrong.Select(situation => $"only when {situation}") : []);
        tags.AddRange(wrong.Length > right.Length ? right : []);
        lines.Add(wrong.Length <= right.Length ? $"It goes wrong only {When(wrong)}." : $"It is right {When(right)}.");
    }

    private void DescribeSimplifications(TrialOutcome[] simplified)
    {
        string[] cures = [.. simplified.GroupBy(trial => trial.Trial.Simplification!).Where(same => same.All(trial => trial.Passed)).Select(same => same.Key)];
        if (cures.Length == 0)
            return;
        lines.Add($"The error vanishes {When(cures)}.");
        tags.AddRange(cures);
        summary.Add($"right {When(cures)}");
    }

    private static string When(string[] conditions) => Words.List(conditions.Select(condition => $"when {condition}"), ", and ");

    private void AddHint(Exercise exercise)
    {
        var hint = exercise.Hints.Where(candidate => candidate.When.All(tags.Contains)).MaxBy(candidate => candidate.When.Count);
        if (hint is not { When.Count: > 0 })
        {
            if (pointsAtLoopBounds)
                lines.Add("Check the bounds of the loops, and which index each edge has.");
            else if (tags.Contains("imax = jmax"))
                lines.Add("Look for imax and jmax in each other's place.");
            else if (tags.Contains("dx = dy"))
                lines.Add("Look for dx and dy in each other's place.");
        }

        if (hint is not null)
            lines.Add(hint.Text);
    }
}
