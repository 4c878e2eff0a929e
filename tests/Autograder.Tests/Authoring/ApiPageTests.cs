using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace LabCourse.Tests;

/// <summary>docs/api.md is made from the XML docs. UPDATE_DOCS=1 writes it anew.</summary>
public class ApiPageTests
{
    private const string Head = """
        # The public types

        Made from the XML docs, which an IDE shows too. `LabCourse.Authoring` is for
        [a worksheet's author](writing-a-worksheet.md), `LabCourse` for authors and students,
        and `LabCourse.Exploring` for [notebooks](notebooks.md).

        """;

    private static readonly string[] Libraries = ["LabCourse.Core", "LabCourse.Exploring", "LabCourse.Checks"];

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat
        .RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    private readonly Dictionary<string, XElement> docs = Libraries
        .SelectMany(library => XElement.Load(Path.Combine(AppContext.BaseDirectory, $"{library}.xml")).Descendants("member"))
        .DistinctBy(member => (string)member.Attribute("name")!).ToDictionary(member => (string)member.Attribute("name")!);

    [Fact]
    public void The_page_says_what_the_xml_docs_say()
    {
        string path = Repository.PathOf("docs", "api.md");
        var page = new StringBuilder(Head);
        foreach (var type in PublicTypes())
            Describe(type, page);

        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
            File.WriteAllText(path, page.ToString());
        File.ReadAllText(path).Should().Be(page.ToString(), "UPDATE_DOCS=1 dotnet test --filter ApiPageTests renews it");
    }

    private static IEnumerable<INamedTypeSymbol> PublicTypes()
    {
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var compilation =
            CSharpCompilation.Create("Page", references: assemblies.Select(path => MetadataReference.CreateFromFile(path)));
        var root = compilation.GlobalNamespace.GetNamespaceMembers().Single(space => space.Name == "LabCourse");
        return
            from space in root.GetNamespaceMembers().Append(root)
            from type in space.GetTypeMembers()
            where type.DeclaredAccessibility == Accessibility.Public && Libraries.Contains(type.ContainingAssembly.Name)
            orderby space.Name != "Authoring", space.ToDisplayString().Length, type.Name
            select type;
    }

    private static string Text(XElement? element) =>
        Regex.Replace(string.Concat((element?.Nodes() ?? []).Select(Markdown)), @"\s+", " ").Trim();

    private static string Markdown(XNode node) => node switch
    {
        XText text => text.Value.Replace("<", "&lt;").Replace("|", "\\|"),
        XElement { Name.LocalName: "see" } see => $"`{((string?)see.FirstAttribute)?.Split('(', '`')[0].Split('.', ':')[^1]}`",
        XElement { Name.LocalName: "paramref" or "typeparamref" } name => $"`{name.FirstAttribute?.Value}`",
        XElement { Name.LocalName: "c" or "code" } code => $"`{code.Value}`",
        XElement other => Text(other),
        _ => "",
    };

    private void Describe(INamedTypeSymbol type, StringBuilder page)
    {
        page.Append($"\n## `{type.ToDisplayString()}`\n\n{Text(DocOf(type)?.Element("summary"))}\n");
        var members = (
            from member in type.GetMembers()
            where member.DeclaredAccessibility == Accessibility.Public && DocOf(member)?.Element("summary") is not null
            select member).ToList();
        if (members.Count > 0)
            page.Append('\n');
        foreach (var member in members)
        {
            var doc = DocOf(member)!;
            bool isRecordsConstructor = member.Name == ".ctor"
                && Text(doc.Element("summary")) == Text(DocOf(type)?.Element("summary"));
            var notes = doc.Elements("param").Select(note => $"`{note.FirstAttribute?.Value}`: {Text(note)}")
                .Concat(doc.Elements("returns").Select(note => $"Returns: {Text(note)}"))
                .Prepend(Text(doc.Element("summary")));
            string prefix = member.IsStatic && type.TypeKind != TypeKind.Enum ? "static " : "";
            string meaning = isRecordsConstructor ? "" : $" {string.Join(' ', notes)}";
            page.Append($"- `{prefix}{member.ToDisplayString(Signature)}`{meaning}\n");
        }
    }

    private XElement? DocOf(ISymbol symbol) => docs.GetValueOrDefault(symbol.GetDocumentationCommentId() ?? "");
}
