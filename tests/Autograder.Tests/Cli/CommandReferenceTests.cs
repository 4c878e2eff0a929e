using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using LabCourse.Checks;
using LabCourse.Cli;

namespace LabCourse.Tests;

/// <summary>Holds the help and docs/commands.md to the real commands of the tool and of a kit with every worksheet.</summary>
public partial class CommandReferenceTests
{
    private const string InTool = "labcourse", InKit = "dotnet run --";

    public static TheoryData<string> Programs => [InTool, InKit];

    [Theory]
    [MemberData(nameof(Programs))]
    public void The_help_of_each_command_has_an_example_that_parses(string program)
    {
        var root = Commands(program);
        foreach (var command in root.Subcommands.Prepend(root))
        {
            using var help = new StringWriter();
            CommandRunner.Run(root, command == root ? [] : [command.Name, "--help"], help, help).Should().Be(0);
            help.ToString().Should().Contain($"Example: {program} ", "{0} needs one", command.Name);

            string typed = command.Description!.Split($"Example: {program} ")[1];
            var example = root.Parse([.. CommandLineParser.SplitCommandLine(typed)]);
            example.Errors.Should().BeEmpty();
            if (command != root)
                example.CommandResult.Command.Should().BeSameAs(command);
            command.Children.Should().NotContain(part => string.IsNullOrEmpty(part.Description));
        }
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void The_reference_lists_each_command_with_its_arguments_and_flags(string program)
    {
        string section = File.ReadAllText(Repository.PathOf("docs", "commands.md")).Split("\n## ")
            .Single(part => part.StartsWith($"`{program}`", StringComparison.Ordinal));

        // A project's command has its worksheet's name, and goes with it.
        var rows = Row().Matches(section).Where(row => !row.Value.StartsWith("| `tunnel", StringComparison.Ordinal)
            || BuiltIn.Course.Worksheets.Any(worksheet => worksheet.Id == "tunnel"));
        var listed = rows.Select(row => Summary(
            row.Groups["head"].Value.Split(' ').Select(word => word.Trim('[', ']', '.')),
            Flag().Matches(row.Value).Select(flag => flag.Value)));

        listed.Should().BeEquivalentTo(Commands(program).Subcommands.Select(command => Summary(
            command.Arguments.Select(argument => argument.Name).Prepend(command.Name),
            command.Options.Select(option => option.Name))));

        static string Summary(IEnumerable<string> head, IEnumerable<string> flags) =>
            string.Join(' ', head.Concat(flags.Distinct().Order(StringComparer.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void No_flag_takes_a_decimal_comma_for_a_thousands_separator(string program)
    {
        Type[] numbers = [typeof(double), typeof(double?), typeof(int), typeof(int?), typeof(long?)];
        var root = Commands(program);
        var flags =
            from command in root.Subcommands
            from option in command.Options
            where numbers.Contains(option.ValueType)
            select (Command: command.Name, Flag: option.Name);

        flags.Should().NotBeEmpty().And.AllSatisfy(typed =>
        {
            using var error = new StringWriter();
            CommandRunner.Run(root, [typed.Command, typed.Flag, "1,5"], error, error).Should().Be(2);
            error.ToString().Should().StartWith($"{typed.Flag}: '1,5' is no ");
        });
    }

    private static Command Commands(string program) => program == InTool
        ? Tool.Commands()
        : KitCommands.Create(typeof(Solution.NavierStokes).Assembly, new Lazy<KitFolder>(KitFolder.Find));

    [GeneratedRegex(@"^\| `(?<head>[a-z]+( [\[A-Z][^ `]*)*).*$", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex Flag();
}
