using System.CommandLine;
using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Tunnel;

[assembly: PlugIn(typeof(TunnelPlugIn))]

namespace LabCourse.Tunnel;

/// <summary>What the tuned wind tunnel adds to the instructor's tool.</summary>
internal sealed class TunnelPlugIn : IAddsCommands, IRunsCases
{
    public IReadOnlyDictionary<string, Func<TomlSection, RunOutput>> Kinds => new Dictionary<string, Func<TomlSection, RunOutput>>
    {
        ["lattice-body"] = ValidationRuns.Body,
        ["lattice-pipe"] = ValidationRuns.Pipe,
    };

    public IEnumerable<Command> Commands(CommandHost host) => [TunnelCommand.Create()];
}
