using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>
/// Where a coupled run's files go: the first fluid's at the top, as in any run, and each partner's in a folder of its name.
/// </summary>
internal sealed class CoupledFolder(Scenario scenario, string root, FrameFormat format)
{
    public string Root => root;

    /// <summary>The copy that the processes of a run through real preCICE read.</summary>
    public string Configuration => Path.Combine(root, "precice-config.used.xml");

    public string TemperaturePicture => Path.Combine(root, "picture.png");

    public string InterfacePicture => Path.Combine(root, "interface.png");

    public string IterationsPicture => Path.Combine(root, "iterations.png");

    /// <summary>Where a participant's process works, so that exchange-directory=".." means the top.</summary>
    public string WorkFolderOf(string participant) => Path.Combine(root, participant);

    public RunFolder FilesOf(string participant) =>
        new(ResultsOf(participant), IsFirst(participant) ? scenario.Name : participant, format);

    public string InterfaceOf(string participant) => Path.Combine(ResultsOf(participant), "interface.csv");

    public string IterationsOf(string participant) => Path.Combine(ResultsOf(participant), "iterations.csv");

    /// <summary>
    /// Removes a participant's earlier results. Tables and pictures bear no signature, so the index beside them stands for it.
    /// </summary>
    public void Clear(string participant)
    {
        string[] pictures = IsFirst(participant) ? [TemperaturePicture, InterfacePicture, IterationsPicture] : [];
        string[] unsigned = [InterfaceOf(participant), IterationsOf(participant), .. pictures];
        var files = FilesOf(participant);
        if (!File.Exists(files.Index) && !File.Exists(files.Summary) && Array.Find(unsigned, File.Exists) is { } foreign)
            throw RunFolder.InTheWay(foreign);
        files.Clear([], keepCheckpoint: false);
        Array.ForEach(Array.FindAll(unsigned, File.Exists), File.Delete);
    }

    private bool IsFirst(string participant) => participant == CouplingSetup.Of(scenario).Participant;

    private string ResultsOf(string participant) => IsFirst(participant) ? root : WorkFolderOf(participant);
}
