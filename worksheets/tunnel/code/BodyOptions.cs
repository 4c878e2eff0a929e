using System.CommandLine;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>How a <c>tunnel</c> command names its body, in the instructor's tool and the kits alike.</summary>
internal sealed class BodyOptions
{
    private readonly Argument<string> body = new("BODY")
    {
        Description = $"An .obj or .stl file, or one of: {string.Join(", ", BuiltInBodies.Names)}",
    };

    private readonly Option<string> front = new("--front")
    {
        Description = "The model's axis that points into the wind",
        HelpName = "AXIS",
        DefaultValueFactory = _ => "-x",
    };

    private readonly Option<string> up = new("--up")
    {
        Description = "The model's axis that points up",
        HelpName = "AXIS",
        DefaultValueFactory = _ => "z",
    };

    private readonly Option<string?> output = new("--out")
    {
        Description = "The folder for the results [default: out/<body>]",
        HelpName = "DIR",
    };

    public BodyOptions(Command command)
    {
        command.Add(body);
        foreach (var option in new Option[] { output, front, up })
            command.Add(option);
    }

    public string Name(ParseResult parsed) => Spelling.Printable(Path.GetFileName(parsed.GetRequiredValue(body)));

    public Mesh Load(ParseResult parsed) =>
        BodyFile.Load(parsed.GetRequiredValue(body), parsed.GetRequiredValue(front), parsed.GetRequiredValue(up));

    public string Folder(ParseResult parsed) => parsed.GetValue(output) switch
    {
        null => Path.Combine("out", RunFolder.Stem(Path.GetFileNameWithoutExtension(Name(parsed)))),
        "" => throw new InputException("--out", "It is empty.", "Name a folder."),
        var folder => folder,
    };
}
