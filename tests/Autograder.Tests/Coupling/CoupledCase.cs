namespace LabCourse.Tests;

/// <summary>A copy of a built-in coupled scenario, to be changed and run from the command line.</summary>
internal sealed class CoupledCase : IDisposable
{
    private readonly TempFolder temp = new();

    public CoupledCase(string scenario)
    {
        string source = Repository.Scenario(scenario, "");
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            temp.Write(Path.Combine("case", Path.GetRelativePath(source, file)), File.ReadAllBytes(file));
    }

    public InterfacePoint[] Interface => CoupledTables.ReadInterface(Out("interface.csv"));

    public WindowRecord[] Windows => CoupledTables.ReadWindows(Out("iterations.csv"));

    public string Out(params string[] parts) => temp.PathOf(["out", .. parts]);

    public CoupledCase With(string find, string replace, string file = "precice-config.xml")
    {
        string text = File.ReadAllText(temp.PathOf("case", file));
        text.Should().Contain(find);
        temp.Write(Path.Combine("case", file), text.Replace(find, replace, StringComparison.Ordinal));
        return this;
    }

    public Finished Run(params string[] options) => Labcourse.Run(["run", temp.PathOf("case"), "--out", Out(), .. options]);

    public Finished Succeed(params string[] options)
    {
        var finished = Run(options);
        finished.ExitCode.Should().Be(0, finished.Error);
        return finished;
    }

    public void Dispose() => temp.Dispose();
}
