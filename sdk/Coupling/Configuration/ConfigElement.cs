using System.Globalization;
using System.Xml;
using LabCourse.Formats;

namespace LabCourse.Coupling;

/// <summary>An element of a precice-config.xml, which knows its line so that every complaint can name it.</summary>
internal sealed class ConfigElement(string name, string place)
{
    private const string UseTheLibrary = "Do without it, or run with --precice.";
    private const int Deepest = 8;

    private readonly Dictionary<string, string> attributes = [];
    private readonly List<ConfigElement> children = [];

    public string Name => name;

    /// <summary>What follows the colon, as in <c>mapping:nearest-neighbor</c>.</summary>
    public string Kind => name[(name.IndexOf(':', StringComparison.Ordinal) + 1)..];

    public IReadOnlyList<ConfigElement> Children => children;

    public static ConfigElement Parse(string text, string place)
    {
        // These files put colons into names without declaring namespaces, which only this reader tolerates.
        using var xml = new XmlTextReader(new StringReader(text))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
        };
        var open = new List<ConfigElement>();
        try
        {
            while (xml.Read())
            {
                if (xml.NodeType != XmlNodeType.Element)
                    continue;
                var element = new ConfigElement(xml.Name, Invariant($"{place}:{xml.LineNumber}"));
                if (xml.Depth > Deepest)
                    throw element.Error("The elements are nested too deeply.", "Close each one that is opened.");
                open.RemoveRange(xml.Depth, open.Count - xml.Depth);
                open.LastOrDefault()?.children.Add(element);
                open.Add(element);
                while (xml.MoveToNextAttribute())
                    element.attributes[xml.Name] = xml.Value;
            }
        }
        catch (XmlException) when (text.Contains("<!DOCTYPE", StringComparison.Ordinal))
        {
            throw new InputException(place, "It has a DOCTYPE, which is not read.", "Remove that declaration.");
        }
        catch (XmlException error)
        {
            throw new InputException(
                Invariant($"{place}:{Math.Max(1, error.LineNumber)}"),
                $"It isn't well-formed XML: {Spelling.Printable(error.Message)}",
                "Check its brackets, quotes and closing tags.");
        }

        return open[0].Name == "precice-configuration"
            ? open[0]
            : throw open[0].Error($"It begins with {open[0]}.", "A configuration begins with <precice-configuration>.");
    }

    /// <summary>Refuses every other attribute.</summary>
    public ConfigElement Takes(params string[] known) => attributes.Keys.FirstOrDefault(key => !known.Contains(key)) is { } other
        ? throw Error($"The embedded coupling has no attribute {Spelling.Quote(other)} of {this}.", Fix(other, known))
        : this;

    /// <summary>Refuses every other child.</summary>
    public ConfigElement Holds(params string[] known) => children.Find(child => !known.Contains(child.Name)) is { } other
        ? throw other.Error($"The embedded coupling has no {other} in {this}.", Fix(other.Name, known))
        : this;

    /// <summary>Refuses every child, and every other attribute.</summary>
    public ConfigElement Leaf(params string[] known) => Takes(known).Holds();

    public IEnumerable<ConfigElement> All(string tag) => children.Where(child => child.Name == tag);

    /// <summary>The children such as <c>mapping:…</c>, of any kind.</summary>
    public IEnumerable<ConfigElement> Family(string prefix) =>
        children.Where(child => child.Name.StartsWith($"{prefix}:", StringComparison.Ordinal));

    public ConfigElement? Optional(string tag) => AtMostOne(All(tag));

    public ConfigElement Required(string tag) => Optional(tag) ?? throw Error($"{this} has no <{tag}>.", "Add it.");

    public ConfigElement? AtMostOne(IEnumerable<ConfigElement> found) => found.ElementAtOrDefault(1) is { } second
        ? throw second.Error($"{second} is one too many in {this}.", "Keep one.")
        : found.FirstOrDefault();

    public bool Has(string attribute) => attributes.ContainsKey(attribute);

    public string Text(string attribute) => attributes.GetValueOrDefault(attribute) is { Length: > 0 } text
        ? Spelling.Printable(text)
        : throw Error($"{this} has no {attribute}.", $"Add {attribute}=\"…\".");

    /// <summary>One of the names that the file has declared.</summary>
    public string NameOf(string attribute, IReadOnlyCollection<string> declared) =>
        Text(attribute) is var text && declared.Contains(text)
            ? text
            : throw Error($"{this} can't have {attribute} = {Spelling.Quote(text)}.", Spelling.Suggest(text, declared));

    /// <summary>One of the supported words; the first, where the attribute is left out.</summary>
    public string Choice(string attribute, params string[] supported) =>
        (Has(attribute) ? Text(attribute) : supported[0]) is var text && supported.Contains(text)
            ? text
            : throw Error(
                $"The embedded coupling has no {this} with {attribute} = {Spelling.Quote(text)}.",
                $"Choose {string.Join(" or ", supported)}, or run with --precice.");

    public bool Flag(string attribute) => Has(attribute) && Text(attribute).ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => throw MustBe(attribute, "true or false"),
    };

    public double Positive(string attribute) => Number(attribute, number => number > 0, "a number above 0");

    public double Share(string attribute) => Number(attribute, number => number is > 0 and <= 1, "above 0 and at most 1");

    public int Count(string attribute, int least) => (int)Number(
        attribute,
        number => number >= least && number <= int.MaxValue && double.IsInteger(number),
        Invariant($"a whole number from {least}"));

    public InputException Error(string problem, string fix) => new(place, problem, fix);

    public override string ToString() => $"<{Spelling.Quote(name)[1..^1]}>";

    private static string Fix(string word, string[] known) => Spelling.Nearest(word, known) is { } nearest
        ? $"Did you mean {Spelling.Quote(nearest)}? If not, run with --precice."
        : UseTheLibrary;

    private double Number(string attribute, Func<double, bool> allowed, string range) =>
        double.TryParse(Text(attribute), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number) && allowed(number)
            ? number
            : throw MustBe(attribute, range);

    private InputException MustBe(string attribute, string expected) =>
        Error($"The {attribute} of {this} must be {expected}, but it is {Spelling.Quote(Text(attribute))}.", "Correct it.");
}
