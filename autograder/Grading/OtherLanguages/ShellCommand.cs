using System.Text;

namespace LabCourse.Grading;

/// <summary>
/// Turns the placeholders of an instructor's command into references to environment variables. No path ever becomes part
/// of the command's text, so no character in a path can mean anything to the shell.
/// </summary>
internal static class ShellCommand
{
    public const string Dat = "{dat}", Out = "{out}";
    public const string DatVariable = "LABCOURSE_DAT", OutVariable = "LABCOURSE_OUT";

    private const char Unquoted = '(';

    /// <summary>For sh. Each placeholder stays one word, whether it stands bare or within quotes of either kind.</summary>
    public static string ForSh(string command)
    {
        var script = new StringBuilder();
        var quoting = new Stack<char>([Unquoted]);
        for (int at = 0; at < command.Length; at++)
        {
            char current = command[at], context = quoting.Peek();
            if (PlaceholderAt(command, at) is var (placeholder, variable))
            {
                string reference = "${" + variable + "}";
                script.Append(context switch { '"' => reference, '\'' => $"'\"{reference}\"'", _ => $"\"{reference}\"" });
                at += placeholder.Length - 1;
                continue;
            }

            script.Append(current);
            switch (context, current)
            {
                case ('\'', '\'') or ('"', '"'):
                case (Unquoted, ')') when quoting.Count > 1:
                    quoting.Pop();
                    break;
                case (not '\'', '\\') when at + 1 < command.Length:
                    script.Append(command[++at]);
                    break;
                // Quoting starts afresh inside $(...).
                case ('"', '(') when command[at - 1] == '$':
                case (Unquoted, '\'' or '"' or '('):
                    quoting.Push(current);
                    break;
            }
        }

        return script.ToString();
    }

    /// <summary>For a batch file of cmd.exe, which knows double quotes only.</summary>
    public static string ForCmd(string command)
    {
        var parts = command.Replace("%", "%%").Split('"').Select((part, index) =>
        {
            string quote = index % 2 == 0 ? "\"" : "";
            return part.Replace(Dat, $"{quote}%{DatVariable}%{quote}").Replace(Out, $"{quote}%{OutVariable}%{quote}");
        });
        return "@" + string.Join('"', parts);
    }

    private static (string Placeholder, string Variable)? PlaceholderAt(string command, int at) =>
        command.AsSpan(at).StartsWith(Dat) ? (Dat, DatVariable) : command.AsSpan(at).StartsWith(Out) ? (Out, OutVariable) : null;
}
