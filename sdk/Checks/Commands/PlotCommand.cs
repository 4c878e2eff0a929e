using System.CommandLine;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Checks;

/// <summary><c>plot</c>, the same in the instructor's tool and in the kits.</summary>
internal static class PlotCommand
{
    // A GIF's frames are all in memory at once, at about 1.5 MB each.
    private const int MostFrames = 1000;

    /// <param name="program">What users type before the command, for the help text.</param>
    public static Command Create(string program)
    {
        var result = new Argument<string>("RESULT") { Description = "A VTK file, a .pvd index, or a folder with either" };
        var field = new Option<string?>("--field")
        {
            Description = "speed, u, v, vorticity, or any array of the result; by default temperature, or else speed. "
                + "A player takes several, with commas",
            HelpName = "NAME",
        };
        var lines = new Option<string?>("--lines") { Description = "What to draw over the colours" };
        lines.AcceptOnlyFromAmong([.. Enum.GetNames<Overlay>().Select(name => name.ToLowerInvariant())]);
        var output = new Option<string?>("--out")
        {
            Description = "A .png of the last frame (the default), or all frames as a .gif or as a player in .html",
            HelpName = "FILE",
        };
        var frames = new Option<int>("--frames")
        {
            Description = "The most frames of an animation",
            HelpName = "N",
            DefaultValueFactory = _ => Film.DefaultMostFrames,
        };

        var command = new Command("plot", $"Draw or animate a result. Example: {program} plot out/cavity --field vorticity")
        {
            result, field, lines, output, frames,
        };
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(result);
            string? target = parsed.GetValue(output);
            if (target is not null && !Film.CanSave(target) && !target.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
                throw new InputException(
                    $"--out {target}", "It names no format of plot.", "Give a file name that ends in .png, .gif or .html.");
            if (parsed.GetValue(frames) is < 1 or > MostFrames)
                throw new InputException("--frames", "It is out of range.", Invariant($"Give 1 to {MostFrames}."));

            Overlay? overlay = parsed.GetValue(lines) is { } name ? Enum.Parse<Overlay>(name, ignoreCase: true) : null;
            if (target is not null && Film.CanSave(target))
            {
                string[] fields = parsed.GetValue(field)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
                new Film(VtkResult.Frames(source)) { Fields = fields, Overlay = overlay, MostFrames = parsed.GetValue(frames) }
                    .Save(target);
            }
            else
            {
                var picture = FieldPicture.Of(VtkResult.ReadFinal(source), parsed.GetValue(field), overlay);
                picture.Save(target ??= Beside(source, picture.Field.Name));
            }

            parsed.Output().WriteLine(target);
        });
        return command;
    }

    // The field's name comes out of the result, and must not steer the path.
    private static string Beside(string result, string field)
    {
        string name = string.Concat(field.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));
        return Directory.Exists(result)
            ? Path.Combine(result, $"{name}.png")
            : $"{Path.ChangeExtension(result, null)}-{name}.png";
    }
}
