using System.Collections.Concurrent;
using LabCourse.Checks;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>An exercise of 6 points and a hidden scenario of 4. Both pass if the C# begins with "right".</summary>
internal sealed class FakeGrader : ISubmissionGrader
{
    public const string HiddenScenario = "secret-channel";

    public string Rubric { get; set; } = "first";

    public int Seed { get; set; }

    public Action<string> BeforeGrading { get; set; } = _ => { };

    public Func<string, bool> Accepts { get; set; } = code => code.StartsWith("right", StringComparison.Ordinal);

    /// <summary>The code of each submission that was graded.</summary>
    public ConcurrentQueue<string> Graded { get; } = [];

    public string Fingerprint => Invariant($"{Rubric} {Seed}");

    public IReadOnlyList<CheckResult> Refused(string reason) => Checks(CheckStatus.Missing, reason);

    public IReadOnlyList<CheckResult> Grade(string folder)
    {
        string code =
            string.Concat(Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order().Select(File.ReadAllText));
        BeforeGrading(code);
        Graded.Enqueue(code);
        return Checks(Accepts(code) ? CheckStatus.Passed : CheckStatus.Wrong, code);
    }

    private static CheckResult[] Checks(CheckStatus status, string message)
    {
        double share = status == CheckStatus.Passed ? 1 : 0;
        bool wrong = status == CheckStatus.Wrong;
        return
        [
            new("1.1", CheckKind.Exercise, "Time step", status, 6 * share, 6, message)
            {
                Mistake = wrong ? "sign flipped" : null,
                Picture = wrong ? "<svg>public picture</svg>" : null,
            },
            new(HiddenScenario, CheckKind.Scenario, "Hidden scenario", status, 4 * share, 4, "")
            {
                Hidden = true,
                Details = "secret details",
                Mistake = wrong ? "secret mistake" : null,
                Picture = wrong ? "<svg>secret picture</svg>" : null,
            },
        ];
    }
}
