using System.CommandLine;
using System.Numerics;

namespace LabCourse.Checks;

/// <summary>The arguments and options that several commands have, so that each has one name and one meaning.</summary>
internal static class Flags
{
    private const int MostJobs = 1024;

    public static Argument<string> Worksheet() => new("WS") { Description = "The worksheet, such as ws1" };

    public static Option<bool> Json() => new("--json") { Description = "Print JSON" };

    public static Option<string[]> Changes() =>
        new("--set") { Description = "Change a value of the scenario; may be repeated", HelpName = "KEY=VALUE" };

    public static Option<int> Jobs(string what) =>
        WithDefault("--jobs", "N", $"How many {what} at once", Environment.ProcessorCount);

    public static Option<T> Optional<T>(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<T> WithDefault<T>(string name, string placeholder, string description, T usual) =>
        new(name) { Description = description, HelpName = placeholder, DefaultValueFactory = _ => usual };

    public static bool IsGiven(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    public static int Jobs(this ParseResult parsed, Option<int> jobs) => parsed.Within(jobs, 1, MostJobs);

    public static T Within<T>(this ParseResult parsed, Option<T> option, T low, T high)
        where T : struct, INumber<T> => Checked(option, parsed.GetValue(option), low, high);

    /// <summary>Null where the option is left out.</summary>
    public static T? Within<T>(this ParseResult parsed, Option<T?> option, T low, T high)
        where T : struct, INumber<T> => parsed.GetValue(option) is { } value ? Checked(option, value, low, high) : null;

    /// <summary>Makes the folder, if one is named, before the runs, so that a bad path doesn't cost them.</summary>
    public static string? MakeFolder(this ParseResult parsed, Option<string?> option)
    {
        string? path = parsed.GetValue(option);
        if (path is "")
            throw new InputException(option.Name, "It is empty.", "Name a folder.");
        if (path is not null)
            Directory.CreateDirectory(path);
        return path;
    }

    private static T Checked<T>(Option option, T value, T low, T high)
        where T : INumber<T> => value >= low && value <= high
        ? value
        : throw new InputException(
            option.Name, Invariant($"{value} is out of range."), Invariant($"Give a number from {low} to {high}."));
}
