using System.Text;
using System.Text.RegularExpressions;

namespace LabCourse.Grading;

/// <summary>Where in a grades folder one team's files lie. Two teams' differ even on a disk that ignores case.</summary>
internal sealed partial record TeamFiles(string Name)
{
    private const int MaxLetters = 56;

    public static IEnumerable<string> Folders => new TeamFiles("").All.Select(file => file.Split('/')[0]);

    public string Page => $"feedback/{Name}.html";

    public string JUnit => $"junit/{Name}.xml";

    public string Gradescope => $"gradescope/{Name}.json";

    public string Log => $"logs/{Name}.txt";

    public IEnumerable<string> All => [Page, JUnit, Gradescope, Log];

    /// <summary>In the order of the class.</summary>
    public static IEnumerable<TeamFiles> For(IReadOnlyList<Submitter> everyone)
    {
        var alike = everyone.ToLookup(submitter => Clean(submitter.Id), StringComparer.OrdinalIgnoreCase);
        foreach (var submitter in everyone)
        {
            string name = Clean(submitter.Id);
            bool isFree = alike[name].Count() == 1 && !Reserved().IsMatch(name);
            yield return new TeamFiles(isFree ? name : $"{name.Replace('.', '_')}-{Digest.Of(submitter.Id)[..8]}");
        }
    }

    private static string Clean(string id) => string.Concat(Accents.Composed(id).EnumerateRunes().Take(MaxLetters)
        .Select((rune, index) => Rune.IsLetterOrDigit(rune) || (index > 0 && rune.Value is '-' or '.') ? rune : new Rune('_')));

    // Windows keeps these for devices.
    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
