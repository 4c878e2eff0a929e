using LabCourse.Formats;
using LabCourse.Worksheets;

[assembly: PlugIn(typeof(CavityWorksheet))]

namespace LabCourse.Worksheets;

/// <summary>Worksheet 1 runs a box of fluid under a sliding lid.</summary>
internal sealed class CavityWorksheet : IStepsFlows
{
    public bool Covers(Problem problem) => CavityStepper.LidSpeed(problem.Scenario, problem.Boundaries) is not null;

    public IStepper Stepper(Scenario scenario, Boundaries boundaries, FlowState start, SolutionSet solutions) =>
        new CavityStepper(scenario, boundaries, start, solutions, CavityStepper.LidSpeed(scenario, boundaries)!.Value);
}
