using LabCourse.Checks;

namespace LabCourse.Grading;

/// <summary>Grades one submission at a time, of one worksheet and with one seed. Safe to call on several threads.</summary>
internal interface ISubmissionGrader
{
    /// <summary>Changes whenever the same submission could get another result: the rubric, the reference, the seed.</summary>
    string Fingerprint { get; }

    /// <summary>Every check, as it stands for a submission that couldn't be looked at.</summary>
    IReadOnlyList<CheckResult> Refused(string reason);

    /// <summary>A sentence on each choice among the folder's files, for its authors and the instructor.</summary>
    /// <exception cref="RefusedException">It holds nothing to grade.</exception>
    IReadOnlyList<string> Inspect(string folder) => [];

    /// <summary>Whatever the folder holds, it gets a result for each check. The folder is left as it was.</summary>
    IReadOnlyList<CheckResult> Grade(string folder);
}
