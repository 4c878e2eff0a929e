using System.CommandLine;
using LabCourse.Checks;

namespace LabCourse.Cli;

/// <summary>The commands of <c>labcourse</c>, and the option that they share.</summary>
internal static class Tool
{
    public static Option<string?> CourseOption { get; } = new("--course")
    {
        Description = "A course folder, in place of the built-in course",
        HelpName = "DIR",
        Recursive = true,
    };

    /// <summary>The course that lies beside the tool. Under Jupyter the base directory would be the kernel's.</summary>
    public static string BuiltInCourse => Path.Combine(Path.GetDirectoryName(typeof(Tool).Assembly.Location)!, "course");

    /// <summary>Setting up the other commands would add a twentieth to a short run.</summary>
    public static RootCommand CommandsFor(string[] args) => args is ["run", ..] ? Root([EngineRunCommand.Create()]) : Commands();

    public static RootCommand Commands() => Root(
    [
        DemoCommand.Create(),
        InitCommand.Create(),
        HandoutCommand.Create(),
        GradeCommand.Create(),
        MergeCommand.Create(),
        GradescopeCommand.Create(),
        SelfTestCommand.Create(),
        EngineRunCommand.Create(),
        PlotCommand.Create("labcourse"),
        CompareCommand.Create(),
        ValidateCommand.Create(),
        ConvergeCommand.Create(),
        EngineScalingCommand.Create(),
        TunnelCommand.Create(),
        ImportCommand.Create(),
        NotebookCommand.Create(),
        DoctorCommand.Create(),
    ]);

    /// <summary>The folder with course.toml, worksheets/, scenarios/ and reference/.</summary>
    public static string CourseFolder(this ParseResult parsed) => parsed.GetValue(CourseOption) ?? BuiltInCourse;

    public static string ScenariosFolder(this ParseResult parsed) => Path.Combine(parsed.CourseFolder(), "scenarios");

    public static Course LoadCourse(this ParseResult parsed) => Course.Load(parsed.CourseFolder());

    private static RootCommand Root(Command[] commands)
    {
        var root = new RootCommand(
            "A CFD lab course: hand out worksheets, grade a class, run and compare flows. Example: labcourse grade --help")
        {
            CourseOption,
        };
        foreach (var command in commands)
            root.Add(command);
        return root;
    }
}
