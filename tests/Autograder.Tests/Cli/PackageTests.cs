using System.IO.Enumeration;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace LabCourse.Tests;

/// <summary>What can be told of the packages from a build. The script .ci/installed tries the packages themselves.</summary>
public class PackageTests
{
    [Fact]
    public void The_notices_name_every_package_that_the_tool_bundles()
    {
        string[] patterns =
        [
            .. File.ReadLines(Repository.PathOf("THIRD-PARTY-NOTICES.md")).Where(line => line.StartsWith('|'))
                .SelectMany(row => row.Split('|')[1].Split(',')).Select(name => name.Trim(' ', '`')),
        ];
        var bundled =
            from library in JsonNode.Parse(File.ReadAllText(Beside("labcourse.deps.json")))!["libraries"]!.AsObject()
            where (string?)library.Value!["type"] == "package"
            select library.Key.Split('/')[0];

        bundled.Should().NotBeEmpty().And.OnlyContain(name => IsNamed(name, patterns));
    }

    // An assembly that is compiled ahead of time doesn't load on any other system.
    [Fact]
    public void The_assemblies_that_go_into_a_kit_hold_no_machine_code()
    {
        Directory.GetFiles(Repository.PathOf("sdk"), "*.csproj", SearchOption.AllDirectories).Should().NotBeEmpty()
            .And.AllSatisfy(project =>
            {
                using var image = new PEReader(File.OpenRead(Beside($"{Path.GetFileNameWithoutExtension(project)}.dll")));
                image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size.Should().Be(0);
            });
    }

    private static bool IsNamed(string name, string[] patterns) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));

    private static string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);
}
