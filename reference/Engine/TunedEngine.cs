using LabCourse.Engine;
using LabCourse.Formats;

[assembly: PlugIn(typeof(TunedEngine))]

namespace LabCourse.Engine;

internal sealed class TunedEngine : ITunedEngine
{
    public StepperFactory Serial(int? threads) => FastEngine.With(threads);

    public IRankEngine OnRanks(int? threads) => FastEngine.OnRanks(threads);
}
