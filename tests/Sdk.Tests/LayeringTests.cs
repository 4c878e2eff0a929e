using System.Xml.Linq;

namespace LabCourse.Tests;

public class LayeringTests
{
    private static readonly string[] Layers = ["sdk/Core/", "sdk/", "reference/", "autograder/"];

    [Fact]
    public void References_point_from_the_autograder_to_the_reference_to_the_sdk_to_core()
    {
        var references =
            from layer in Layers[1..]
            from project in Directory.GetFiles(Repository.PathOf(layer), "*.csproj", SearchOption.AllDirectories)
            from reference in XElement.Load(project).Descendants("ProjectReference")
            select (From: project,
                To: Path.GetFullPath((string)reference.Attribute("Include")!, Path.GetDirectoryName(project)!));

        references.Should().NotBeEmpty()
            .And.OnlyContain(reference => LayerOf(reference.To) >= 0 && LayerOf(reference.To) <= LayerOf(reference.From));
    }

    [Fact]
    public void Core_uses_no_package_file_or_console()
    {
        var core = typeof(Grid).Assembly;
        using var image = new System.Reflection.PortableExecutable.PEReader(File.OpenRead(core.Location));
        var metadata = System.Reflection.Metadata.PEReaderExtensions.GetMetadataReader(image);

        core.GetReferencedAssemblies().Should().OnlyContain(name => name.Name!.StartsWith("System.", StringComparison.Ordinal));
        metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
            .Should().NotContain(name => name.StartsWith("System.IO.", StringComparison.Ordinal) || name == "System.Console");
    }

    private static int LayerOf(string path) =>
        Array.FindIndex(Layers,
            layer => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/').StartsWith(layer, StringComparison.Ordinal));
}
