using LabCourse.Grading;

namespace LabCourse.Tests;

public class ShellCommandTests
{
    private const string Dat = "/a b/it's \"$(echo x)\" `echo y` * ; \\ {out}\né.dat", Out = "/-o  $HOME";

    [NeedsTheory(OptionalTool.Bubblewrap)]
    [InlineData("{dat} {out}", $"<{Dat}><{Out}>")]
    [InlineData("\"{dat}\" '{out}'", $"<{Dat}><{Out}>")]
    [InlineData("--in={dat} '--out={out}/it\"s' \"it's {out}\"", $"<--in={Dat}><--out={Out}/it\"s><it's {Out}>")]
    [InlineData("\\' {dat} \"\\\"{out}\"", $"<'><{Dat}><\"{Out}>")]
    [InlineData("\"$(printf %s {out})/{out}\" {other}", $"<{Out}/{Out}><{{other}}>")]
    public void A_path_arrives_as_one_argument_however_it_was_quoted(string arguments, string expected)
    {
        var paths = new Dictionary<string, string> { [ShellCommand.DatVariable] = Dat, [ShellCommand.OutVariable] = Out };
        Shell.Run("/bin/sh", ["-c", ShellCommand.ForSh("printf '<%s>' " + arguments)], environment: paths).Output
            .Should().Be(expected);
    }

    [Fact]
    public void On_windows_a_path_is_quoted_exactly_once() =>
        ShellCommand.ForCmd("sim {dat} \"{out}\\a\" 5%").Should().Be("@sim \"%LABCOURSE_DAT%\" \"%LABCOURSE_OUT%\\a\" 5%%");
}
