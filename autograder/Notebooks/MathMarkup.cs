using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace LabCourse.Notebooks;

/// <summary>
/// Everyday TeX as MathML, which browsers set without a script or a network. Any other TeX is shown as it was typed.
/// </summary>
internal sealed partial class MathMarkup
{
    private const int DeepestNesting = 50;

    private static readonly Dictionary<string, string> Letters = Pairs(
        "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ "
        + "sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω");

    private static readonly Dictionary<string, string> Upright = Pairs(
        "Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω partial ∂ nabla ∇ infty ∞");

    private static readonly Dictionary<string, string> Operators = Pairs(
        "cdot ⋅ times × pm ± le ≤ leq ≤ ge ≥ geq ≥ ne ≠ approx ≈ sim ∼ propto ∝ to → leftarrow ← sum ∑ int ∫ dots … ldots … "
        + "{ { } } | ‖");

    private static readonly Dictionary<string, string> Accents = Pairs("tilde ~ hat ^ bar ¯ vec → dot ˙");

    private readonly Queue<string> tokens;
    private int depth;

    private MathMarkup(string tex) => tokens = new(Token().Matches(tex).Select(match => match.Value));

    public static string Of(string tex, bool isBlock)
    {
        try
        {
            return $"<math{(isBlock ? " display=\"block\"" : "")}>{new MathMarkup(tex).Row(end: null)}</math>";
        }
        catch (FormatException)
        {
            return $"<code>{WebUtility.HtmlEncode(tex)}</code>";
        }
    }

    private static Dictionary<string, string> Pairs(string words) =>
        words.Split(' ').Chunk(2).ToDictionary(pair => $"\\{pair[0]}", pair => pair[1]);

    private static string Tag(string name, string text, string attributes = "") =>
        $"<{name}{attributes}>{WebUtility.HtmlEncode(text)}</{name}>";

    // Words stay whole, with their spaces; so does a number, except as an exponent or an index without braces.
    [GeneratedRegex(@"\\(?:text|mathrm|mathbf)\{[^{}\\]*\}|\\[a-zA-Z]+|\\.|(?<![\^_])[0-9]+(?:\.[0-9]+)?|\S")]
    private static partial Regex Token();

    private string Next() => tokens.TryDequeue(out string? token) ? token : throw new FormatException();

    private string Row(string? end)
    {
        var row = new StringBuilder();
        while (tokens.TryPeek(out string? next) && next != end)
            row.Append(WithScripts(Atom()));
        if (end is not null)
            Next();
        return $"<mrow>{row}</mrow>";
    }

    private string WithScripts(string atom)
    {
        string? below = Script("_"), above = Script("^");
        return (below ?? Script("_"), above) switch
        {
            (null, null) => atom,
            (var index, null) => $"<msub>{atom}{index}</msub>",
            (null, _) => $"<msup>{atom}{above}</msup>",
            var (index, _) => $"<msubsup>{atom}{index}{above}</msubsup>",
        };

        string? Script(string mark) => tokens.TryPeek(out string? next) && next == mark && Next() == mark ? Atom() : null;
    }

    private string Atom()
    {
        if (++depth > DeepestNesting)
            throw new FormatException();
        string token = Next();
        string atom = token switch
        {
            "{" => Row("}"),
            @"\frac" or @"\tfrac" => $"<mfrac>{Atom()}{Atom()}</mfrac>",
            @"\sqrt" when tokens.FirstOrDefault() != "[" => $"<msqrt>{Atom()}</msqrt>",
            @"\left" => $"<mrow>{Tag("mo", Fence())}{Row(@"\right")}{Tag("mo", Fence())}</mrow>",
            @"\," or @"\;" or @"\ " => "<mspace width=\"0.2em\"></mspace>",
            @"\quad" or @"\qquad" => "<mspace width=\"1.5em\"></mspace>",
            @"\sin" or @"\cos" or @"\tan" or @"\exp" or @"\ln" or @"\log" or @"\min" or @"\max" =>
                Tag("mo", token[1..], " lspace=\"0.15em\" rspace=\"0.15em\""),
            _ when Accents.TryGetValue(token, out string? accent) =>
                $"<mover accent=\"true\">{Atom()}{Tag("mo", accent)}</mover>",
            _ when Letters.TryGetValue(token, out string? letter) => Tag("mi", letter),
            _ when Upright.TryGetValue(token, out string? letter) => Tag("mi", letter, " mathvariant=\"normal\""),
            _ when Operators.TryGetValue(token, out string? symbol) => Tag("mo", symbol),
            ['\\', .., '}'] => Words(token),
            ['\\', ..] or "}" or "^" or "_" or "&" => throw new FormatException(),
            _ when char.IsDigit(token[0]) => Tag("mn", token),
            _ when char.IsLetter(token[0]) => Tag("mi", token),
            "/" or "|" => Tag("mi", token),
            _ => Tag("mo", token.Replace('-', '−').Replace('\'', '′'), " stretchy=\"false\""),
        };
        depth--;
        return atom;
    }

    private string Fence() => Next() is var token && token == "." ? "" : Operators.GetValueOrDefault(token, token);

    private static string Words(string token) => Tag(
        "mtext",
        token[(token.IndexOf('{') + 1)..^1].Replace(' ', '\u00a0'),
        token.StartsWith(@"\mathbf", StringComparison.Ordinal) ? " style=\"font-weight: bold\"" : "");
}
