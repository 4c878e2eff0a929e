using System.CommandLine;
using LabCourse.Formats;
using LabCourse.Plots;

namespace LabCourse.Checks;

/// <summary><c>plot</c>, the same in the instructor's tool and in the kits.</summary>
internal static class PlotCommand
{
    public static Command Create()
    {
        var result = new Argument<string>("RESULT") { Description = "A VTK file, a .pvd index, or a folder with either" };
        var field = new Option<string?>("--field")
        {
            Description = "speed, u, v, vorticity, or any array of the result; by default temperature, or else speed",
            HelpName = "NAME",
        };
        var lines = new Option<string?>("--lines") { Description = "What to draw over the colours" };
        lines.AcceptOnlyFromAmong([.. Enum.GetNames<Overlay>().Select(name => name.ToLowerInvariant())]);
        var output = new Option<string?>("--out")
        {
            Description = "The PNG to write; by default one beside the result",
            HelpName = "FILE",
        };

        var command = new Command("plot", "Draw the last frame of a result. Example: plot out/cavity --field vorticity")
        {
            result, field, lines, output,
        };
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(result);
            string? target = parsed.GetValue(output);
            if (target?.EndsWith(".png", StringComparison.OrdinalIgnoreCase) == false)
                throw new InputException($"--out {target}", "The picture is a PNG.", "Give a file name that ends in .png.");

            Overlay? overlay = parsed.GetValue(lines) is { } name ? Enum.Parse<Overlay>(name, ignoreCase: true) : null;
            var picture = FieldPicture.Of(VtkResult.ReadFinal(source), parsed.GetValue(field), overlay);
            target ??= Beside(source, picture.Field.Name);
            picture.Save(target);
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
