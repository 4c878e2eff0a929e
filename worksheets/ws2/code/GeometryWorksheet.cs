using LabCourse.Formats;
using LabCourse.Worksheets;

[assembly: PlugIn(typeof(GeometryWorksheet))]

namespace LabCourse.Worksheets;

/// <summary>Worksheet 2 runs every plain flow that worksheet 1 can't.</summary>
internal sealed class GeometryWorksheet : IStepsFlows
{
    public bool Covers(Problem problem) => CavityStepper.LidSpeed(problem.Scenario, problem.Boundaries) is null;

    public IStepper Stepper(Scenario scenario, Boundaries boundaries, FlowState start, SolutionSet solutions) =>
        new GeometryStepper(scenario, boundaries, start, solutions);
}
