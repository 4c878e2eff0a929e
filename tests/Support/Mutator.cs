using System.Text;
using System.Text.RegularExpressions;

namespace LabCourse.Tests;

/// <summary>Damages a file as a cut transfer, a slip of the hand or a wrong header would. Here a character is a byte.</summary>
internal static partial class Mutator
{
    private const int HeaderLength = 500;

    private static readonly string[] Symbols =
    [
        .. "019-+.,;:=e[]{}()<>/\\\"'#&^*_ \t\r\n\0\e\u00FF".Select(symbol => symbol.ToString()),
        "..", "\\u0000", "\\ud800", "&#0;", "\u00EF\u00BB\u00BF",
    ];

    private static readonly string[] Values =
    [
        "0", "1", "2", "-1", "0.5", "999", "999999999", "2147483647", "-2147483648", "4294967296", "9223372036854775807",
        "1e308", "-1e308", "1e-320", "1e999", "nan", "inf", "true", "null", "\"\"", "\"x\"", "[]", "[[]]", "[null]", "{}",
    ];

    private static readonly string[] BinaryNumbers =
        ["\0\0\0\0", "\xFF\xFF\xFF\xFF", "\xFF\xFF\xFF\x7F", "\x7F\xFF\xFF\xFF", "\0\0\0\x10", "\0\0 \0"];

    public static byte[] Mutate(byte[] sample, int seed)
    {
        var random = new Random(seed);
        string text = Encoding.Latin1.GetString(sample);
        do
            text = Change(text, random);
        while (text.Length > 0 && random.Next(3) == 0);
        return Encoding.Latin1.GetBytes(text);
    }

    private static string Change(string text, Random random)
    {
        // The start of a file, with its sizes, gets more than its share.
        int at = random.Next(random.Next(3) == 0 ? Math.Min(text.Length, HeaderLength) : text.Length);
        return random.Next(12) switch
        {
            0 => text[..at],
            1 => Splice(at, 1, ((char)random.Next(256)).ToString()),
            2 => Splice(at, random.Next(1, 20), ""),
            3 => Splice(at, 4, OneOf(BinaryNumbers)),
            4 or 5 => Splice(at, random.Next(2), OneOf(Symbols)),
            6 or 7 => Replace(Number(), OneOf(Values)),
            8 => Replace(Value(), OneOf(Values)),
            9 => Replace(Word(), Another(Word())),
            10 => Replace(Line(), ""),
            _ => Replace(Line(), Another(Line()) + Another(Line())),
        };

        string OneOf(string[] choices) => choices[random.Next(choices.Length)];

        string Another(Regex kind) => kind.Match(text, random.Next(text.Length)).Value;

        string Replace(Regex kind, string by) =>
            kind.Match(text, at) is { Success: true } found ? Splice(found.Index, found.Length, by) : Splice(at, 1, by);

        string Splice(int start, int length, string by) => text[..start] + by + text[Math.Min(text.Length, start + length)..];
    }

    [GeneratedRegex(@"(?<![\w.])[0-9][0-9.e]*")]
    private static partial Regex Number();

    [GeneratedRegex("""(?<=[=:] ?)("[^"\n]*"|\[[^\[\]]*\]|\{[^{}]*\})""")]
    private static partial Regex Value();

    [GeneratedRegex(@"\b[A-Za-z_][\w-]*")]
    private static partial Regex Word();

    [GeneratedRegex(@"^.*\n", RegexOptions.Multiline)]
    private static partial Regex Line();
}
