using System.CommandLine;
using LabCourse.Checks;

namespace LabCourse.Cli;

/// <summary>The commands of <c>labcourse</c>, and the option that they share.</summary>
internal static class Tool
{
    private static readonly Option<string?> CourseOption = new("--course")
    {
        Description = "A course folder, in place of the built-in course",
        HelpName = "DIR",
        Recursive = true,
    };

    public static RootCommand Commands() => new("A CFD lab course: hand out worksheets, grade a class, run and compare flows.")
    {
        EngineRunCommand.Create(),
        CourseOption,
        DemoCommand.Create(),
        InitCommand.Create(),
        HandoutCommand.Create(),
        GradeCommand.Create(),
        MergeCommand.Create(),
        GradescopeCommand.Create(),
        SelfTestCommand.Create(),
        CompareCommand.Create(),
        ValidateCommand.Create(),
        ConvergeCommand.Create(),
        ImportCommand.Create(),
        PlotCommand.Create(),
        EngineScalingCommand.Create(),
        TunnelCommand.Create(),
        DoctorCommand.Create(),
        NotebookCommand.Create(),
    };

    /// <summary>The folder with course.toml, worksheets/, scenarios/ and reference/.</summary>
    public static string CourseFolder(this ParseResult parsed) =>
        parsed.GetValue(CourseOption) ?? Path.Combine(AppContext.BaseDirectory, "course");
}
