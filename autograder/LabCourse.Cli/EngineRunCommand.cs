using System.CommandLine;
using LabCourse.Checks;

namespace LabCourse.Cli;

/// <summary><c>labcourse run</c>: the kits' command, on the course's own engines.</summary>
internal static class EngineRunCommand
{
    public static Command Create()
    {
        var engine = new Option<string>("--engine") { Description = "The solver", DefaultValueFactory = _ => "textbook" };
        engine.AcceptOnlyFromAmong("textbook");
        return RunCommand.Create(
            parsed => Path.Combine(parsed.CourseFolder(), "scenarios"),
            _ => TextbookStepper.For(SolutionSet.In(typeof(Solution.NavierStokes).Assembly)),
            "labcourse run cavity --out out/cavity --set fluid.reynolds=400",
            engine);
    }
}
