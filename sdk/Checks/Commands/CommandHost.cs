using System.CommandLine;
using System.CommandLine.Invocation;
using System.Reflection;
using LabCourse.Formats;

namespace LabCourse.Checks;

/// <summary>What differs between the instructor's tool and a kit, for the commands that run a solver.</summary>
internal abstract class CommandHost
{
    /// <summary>What a user types before a command.</summary>
    public abstract string Prefix { get; }

    /// <summary>What to start for another process of the same command.</summary>
    public abstract Assembly Program { get; }

    /// <summary>Whether the solver is a student's.</summary>
    public abstract bool IsKit { get; }

    /// <summary>Whether it has a solution of this worksheet, and so should offer that one's commands.</summary>
    public abstract bool Has(Type worksheet);

    public abstract string ScenariosFolder(ParseResult parsed);

    public abstract Simulator Simulator(ParseResult parsed);

    /// <summary>Words for an exception from a solution's code, or null.</summary>
    public abstract string? Explain(Exception error);

    /// <summary>
    /// Adds the options that <see cref="Simulator"/> reads, and has a solution's exceptions told by their lines.
    /// </summary>
    public Command Complete(Command command, bool takesThreads = false)
    {
        foreach (var option in Options(takesThreads))
            command.Add(option);
        command.Action = new Explaining((SynchronousCommandLineAction)command.Action!, this);
        return command;
    }

    protected virtual Option[] Options(bool takesThreads) => [];

    /// <summary>The reasons to doubt the solver, once a command has ended.</summary>
    protected virtual IEnumerable<string> Warnings() => [];

    private sealed class Explaining(SynchronousCommandLineAction action, CommandHost host) : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            try
            {
                return action.Invoke(parseResult);
            }
            catch (Exception error) when (error is not InputException && host.Explain(error) is { } message)
            {
                parseResult.Error().WriteLine(message);
                return ExitCode.Failed;
            }
            finally
            {
                foreach (string warning in host.Warnings())
                    parseResult.Error().WriteLine($"Warning: {warning}");
            }
        }
    }
}

/// <summary>A plug-in with commands of its own.</summary>
internal interface IAddsCommands
{
    IEnumerable<Command> Commands(CommandHost host);
}

/// <summary>A plug-in that takes <c>run</c> over for its scenarios.</summary>
internal interface IExtendsRun
{
    /// <summary>Adds its options. The function gives the exit status, or null to leave the run to the command.</summary>
    Func<ParseResult, ScenarioRun, int?> Extend(Command run, CommandHost host);
}
