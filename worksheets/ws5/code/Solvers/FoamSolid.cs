using System.Diagnostics;
using LabCourse.Coupling;
using LabCourse.Formats;

namespace LabCourse.Worksheets;

/// <summary>
/// Stock laplacianFoam as a steady solid, through the files of its externalCoupled function. OpenFOAM removes a lock file when
/// its answer is ready, and goes on when the lock is back.
/// </summary>
/// <param name="config">Its part in the coupling.</param>
/// <param name="foam">The case, which is left as it is.</param>
/// <param name="folder">Where a copy of the case runs.</param>
/// <param name="patience">How long any answer may take.</param>
internal sealed class FoamSolid(ParticipantConfig config, FoamCase foam, string folder, TimeSpan patience) : CoupledSolid(config)
{
    private const string Solver = "laplacianFoam", Mesher = "blockMesh", Marker = ".labcourse-copy", Link = "case";

    // Debian's programs find their settings only through this variable, and nothing sets it there.
    private const string HomeVariable = "WM_PROJECT_DIR", DebianHome = "/usr/share/openfoam";

    private LoggedProcess? process;
    private DirectoryInfo? plainFolder;

    private string Lock => Path.Combine(folder, "comms", "OpenFOAM.lock");

    private string Answer => PatchFile("T.out");

    public override GridData? Fields() => null;

    public override void Run(IParticipant participant)
    {
        CopyCase();

        // OpenFOAM refuses a path with a space in it, so it reaches the copy through a link.
        plainFolder = Directory.CreateTempSubdirectory("labcourse-foam-");
        Directory.CreateSymbolicLink(Path.Combine(plainFolder.FullName, Link), Path.GetFullPath(folder));
        if (!Directory.Exists(Path.Combine(folder, "constant", "polyMesh")))
        {
            Start(Mesher);
            WaitFor(() => process!.HasSucceeded);
        }

        Start(Solver);
        WaitForAnswer();
        base.Run(participant);

        // It takes one more step to write its fields, and then waits once more.
        HandOver("action=writeNow");
        AtomicFile.WriteText(Lock, "status=done\n");
        WaitFor(() => process!.HasSucceeded);
    }

    public override void Dispose()
    {
        process?.Dispose();
        plainFolder?.Delete(recursive: true);
        (process, plainFolder) = (null, null);
        base.Dispose();
    }

    protected override int[] SetUp(IParticipant participant, string mesh)
    {
        var patch = new FoamPatch(PatchFile("patchPoints"), PatchFile("patchFaces"));
        int[] ids = participant.SetMeshVertices(mesh, patch.Centres);
        participant.SetMeshEdges(mesh, [.. patch.Neighbours.Select(face => ids[face])]);
        return ids;
    }

    // A line for each face: its value, its outward gradient, and a mixed condition's value, gradient and the value's share.
    protected override double[][] Step(double end, double dt, double[][] temperatures)
    {
        AtomicFile.WriteText(PatchFile("T.in"), string.Concat(temperatures[0].Select(t => Invariant($"{t:R} 0 {t:R} 0 1\n"))));
        HandOver("status=openfoam");
        double[][] rows = [.. File.ReadLines(Answer).Where(line => line.Length > 0 && line[0] != '#').Select(FoamPatch.Numbers)];
        CheckedParticipant.Require(
            rows.Length == temperatures[0].Length && rows.All(row => row.Length == 5),
            $"{Answer} doesn't have five numbers for each face. Give T the type mixed on the patch {foam.Patch}.");
        return [[.. rows.Select(row => -foam.Conductivity * row[1])]];
    }

    private string PatchFile(string name) => Path.Combine(folder, "comms", foam.Patch, name);

    private void CopyCase()
    {
        string[] files = Directory.GetFiles(foam.Folder, "*", SearchOption.AllDirectories);
        if (Path.GetFullPath(folder).StartsWith(foam.Folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            || Path.GetFullPath(folder) == foam.Folder)
            throw new InputException(folder, "The run's copy of the case would lie in the case itself.", "Choose another --out.");
        if (File.Exists(Path.Combine(folder, Marker)))
            Directory.Delete(folder, recursive: true);
        else if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).FirstOrDefault() is { } foreign)
            throw RunFolder.InTheWay(foreign);
        AtomicFile.WriteText(Path.Combine(folder, Marker), "The next run replaces this folder.\n");
        foreach (string file in files)
            AtomicFile.WriteBytes(Path.Combine(folder, Path.GetRelativePath(foam.Folder, file)), File.ReadAllBytes(file));
    }

    private void Start(string program)
    {
        process?.Dispose();
        process = null;
        var start = new ProcessStartInfo(program, ["-case", Link]) { WorkingDirectory = plainFolder!.FullName };
        start.Environment["PWD"] = start.WorkingDirectory;
        if (!start.Environment.ContainsKey(HomeVariable) && Directory.Exists(DebianHome))
            start.Environment[HomeVariable] = DebianHome;
        process = new LoggedProcess($"{Name}'s {program}", start, Path.Combine(folder, $"log.{program}"));
    }

    private void HandOver(string request)
    {
        File.Delete(Answer);
        AtomicFile.WriteText(Lock, $"{request}\n");
        WaitForAnswer();
    }

    private void WaitForAnswer() => WaitFor(() => File.Exists(Answer) && !File.Exists(Lock));

    private void WaitFor(Func<bool> isDone)
    {
        for (var clock = Stopwatch.StartNew(); !isDone();)
        {
            if (process!.Ended.Wait(TimeSpan.FromMilliseconds(20)) && !isDone())
                throw new CouplingException(process.Obituary());
            if (clock.Elapsed > patience)
                throw new CouplingException(
                    Invariant($"{Name} gave no answer in {patience.TotalSeconds:G4} s. Check in {folder} that its controlDict ")
                    + $"couples the patch {foam.Patch} through comms/, or raise coupling.patience.");
        }
    }
}
