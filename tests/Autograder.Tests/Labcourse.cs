using LabCourse.Checks;
using LabCourse.Cli;

namespace LabCourse.Tests;

/// <summary>Runs the instructor's tool as its command line would, in this process.</summary>
internal static class Labcourse
{
    public static Finished Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int code =
            CommandRunner.Run(Tool.CommandsFor(args), args, TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        return new Finished(code, output.ToString(), error.ToString());
    }
}
