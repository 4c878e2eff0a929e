using System.CommandLine;
using System.Text;

namespace LabCourse.Checks;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
}

/// <summary>Runs a command line, for the instructor's tool and the kits alike, and turns known errors into exit codes.</summary>
internal static class CommandRunner
{
    /// <param name="root">The commands. They print through their parse result's Output() and Error().</param>
    /// <param name="args">What the user typed.</param>
    /// <param name="output">For results; standard output by default.</param>
    /// <param name="error">For progress and errors; standard error by default.</param>
    public static int Run(Command root, string[] args, TextWriter? output = null, TextWriter? error = null)
    {
        if (output is null)
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        error ??= Console.Error;

        // A file's name may begin with @.
        var parsed =
            root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is not { ClearsParseErrors: true })
            {
                TypedNumbers.Check(parsed);
                if (parsed.Errors is [var first, ..])
                {
                    error.WriteLine($"{first.Message} Add --help to see what {parsed.CommandResult.Command.Name} takes.");
                    return ExitCode.BadInput;
                }
            }

            return parsed.Invoke(new InvocationConfiguration
            {
                Output = output ?? Console.Out,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception failure) when (StatusOf(failure) is { } status)
        {
            error.WriteLine(failure.Message);
            return status;
        }
    }

    /// <summary>The exit status for an exception whose message says it all; null for any other.</summary>
    public static int? StatusOf(Exception failure) => failure switch
    {
        InputException or IOException or UnauthorizedAccessException => ExitCode.BadInput,
        DivergedException or CouplingException or CommunicationException => ExitCode.Failed,
        _ => null,
    };

    public static TextWriter Output(this ParseResult parsed) => parsed.InvocationConfiguration.Output;

    public static TextWriter Error(this ParseResult parsed) => parsed.InvocationConfiguration.Error;
}
