using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace LabCourse.Checks;

/// <summary>The kernel.json that tells Jupyter how to start .NET Interactive, and how to interrupt it.</summary>
internal static class KernelSpecification
{
    // Jupyter interrupts by a message, which this kernel never answers, or by SIGINT, which ends it. So it runs as a shell's
    // background job, which is deaf to SIGINT, and the shell hands that on as SIGWINCH, which harms nobody who isn't listening.
    private const string Launcher = """
        "$@" &
        kernel=$!
        trap 'kill -s WINCH $kernel' INT
        while kill -0 $kernel 2>/dev/null; do wait $kernel; done
        """;

    public static string Of(string kernel)
    {
        bool hasSignals = !OperatingSystem.IsWindows();
        string[] launcher = hasSignals ? ["/bin/sh", "-c", Launcher.ReplaceLineEndings("\n"), "sh"] : [];
        string[] command = [.. launcher, kernel, "jupyter", "--default-kernel", "csharp", "--http-local-only"];
        return new JsonObject
        {
            ["argv"] = new JsonArray([.. command.Select(word => JsonValue.Create(word)), "{connection_file}"]),
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
            ["interrupt_mode"] = hasSignals ? "signal" : "message",
            ["env"] = new JsonObject
            {
                // A .NET tool finds no runtime that was installed into a home folder.
                ["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..")),
                ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",
            },
        }.ToJsonString();
    }
}
