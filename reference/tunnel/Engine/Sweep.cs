using LabCourse.Checks;
using LabCourse.Engine;

namespace LabCourse.Tunnel;

/// <summary>A setting that can take several values in one command.</summary>
/// <param name="Option">Its name on the command line, without the dashes.</param>
/// <param name="Label">Its name on an axis.</param>
/// <param name="Apply">Gives settings a value.</param>
/// <param name="Of">Reads it from a result.</param>
internal sealed record SweepAxis(
    string Option, string Label, Func<TunnelSettings, double, TunnelSettings> Apply, Func<TunnelResult, double> Of)
{
    public static SweepAxis Reynolds { get; } = new(
        "re", "Reynolds number", (s, value) => s with { Reynolds = value }, r => r.Reynolds);

    public static SweepAxis Yaw { get; } = new("yaw", "yaw in degrees", (s, value) => s with { Yaw = value }, r => r.Yaw);

    public static SweepAxis Pitch { get; } = new(
        "pitch", "pitch in degrees", (s, value) => s with { Pitch = value }, r => r.Pitch);

    public static SweepAxis Roll { get; } = new("roll", "roll in degrees", (s, value) => s with { Roll = value }, r => r.Roll);
}

/// <summary>The experiments of one command: a single one, or one for each value of one setting.</summary>
/// <param name="Axis">The setting that varies, if any.</param>
/// <param name="Cases">Each with its folder's name, which is empty for a single one.</param>
internal sealed record Sweep(SweepAxis? Axis, IReadOnlyList<(string Name, TunnelSettings Settings)> Cases)
{
    /// <param name="common">What the cases share.</param>
    /// <param name="given">For each axis a number, a list such as <c>20,50,100</c>, or a range such as <c>0:45:15</c>.</param>
    public static Sweep Of(TunnelSettings common, IEnumerable<(SweepAxis Axis, string Text)> given)
    {
        var axes = given.Select(entry => (entry.Axis, Values: Values(entry.Axis, entry.Text))).ToList();
        common = axes.Aggregate(common, (settings, entry) => entry.Axis.Apply(settings, entry.Values[0]));
        return axes.FindAll(entry => entry.Values.Length > 1) switch
        {
            [] => new(null, [("", common)]),
            [var (axis, values)] =>
                new(axis, [.. values.Select(value => (Invariant($"{axis.Option}{value}"), axis.Apply(common, value)))]),
            var several => throw new InputException(
                $"--{several[1].Axis.Option}", $"It has several values, and so has --{several[0].Axis.Option}.",
                "Sweep one of them at a time."),
        };
    }

    private static double[] Values(SweepAxis axis, string text)
    {
        double[] values = TypedNumbers.Series($"--{axis.Option}", text);
        return axis != SweepAxis.Reynolds || values.All(value => value > 0)
            ? values
            : throw new InputException("--re", "A Reynolds number must be above 0.", "Give one such as 100.");
    }
}
