namespace LabCourse;

/// <summary>Bad input or usage. Commands print the message alone and exit with 2.</summary>
/// <param name="place">The file, with its line or key where known: <c>cavity.toml:12</c>.</param>
/// <param name="problem">What is wrong, as a sentence.</param>
/// <param name="fix">What to do about it, as a sentence.</param>
internal sealed class InputException(string place, string problem, string fix)
    : Exception(Harmless($"{place}: {problem} {fix}"))
{
    public string Place { get; } = place;

    public string Problem { get; } = problem;

    public string Fix { get; } = fix;

    // A message may name whatever a file holds, and is printed to a terminal.
    private static string Harmless(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
