using System.Formats.Tar;
using System.IO.Compression;
using LabCourse.Coupling;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Tests;

/// <summary>A file for each reader, of its usual size or a multiple. The benchmarks use them too.</summary>
/// <param name="folder">Where they are written.</param>
/// <param name="scale">1 for the usual size.</param>
internal sealed partial class Workloads(string folder, int scale)
{
    private const string Box = "format = 1\nfluid.viscosity = 1\ntime.end = 1\ndomain = { size = [1, 1], cells = [8, 8] }\n";

    /// <summary>Each writes its files, and returns what reads them.</summary>
    public static OrderedDictionary<string, Func<Workloads, Func<object>>> All { get; } = WithProjects(new()
    {
        [".dat"] = files => files.Dat(),
        ["scenario"] = files => files.Shapes(),
        ["formula"] = files => files.Formula(),
        ["PGM"] = files => files.Pgm(),
        ["legacy VTK"] = files => files.Frame(VtkWriter.WriteLegacy),
        [".vti"] = files => files.Frame(VtkWriter.WriteVti),
        [".pvti"] = files => files.Pieces(),
        [".pvd"] = files => files.Series(),
        ["coupling XML"] = files => files.Coupling(),
        ["checkpoint"] = files => files.Checkpoint(),
        ["notebook"] = files => files.Notebook(),
        ["ZIP"] = files => files.Archive("team.zip", ZipFile.CreateFromDirectory),
        ["tar"] = files => files.Archive("team.tar", (source, target) => TarFile.CreateFromDirectory(source, target, false)),
    });

    static partial void AddMeshes(OrderedDictionary<string, Func<Workloads, Func<object>>> all);

    private static OrderedDictionary<string, Func<Workloads, Func<object>>> WithProjects(
        OrderedDictionary<string, Func<Workloads, Func<object>>> all)
    {
        AddMeshes(all);
        return all;
    }

    private static GridData Grid(int rows, int firstRow = 0)
    {
        double[] values = [.. Enumerable.Range(0, 100 * rows).Select(k => Math.Sin(k))];
        return new GridData(GridData.EvenAxis(0, 1, 101), GridData.EvenAxis(firstRow, 1, rows + 1))
        {
            CellArrays = [new(GridData.Velocity, values, values), new(GridData.Pressure, values)],
        };
    }

    private Func<object> Dat() => File(
        "a.dat",
        "xlength 1\nylength 1\nimax 8\njmax 8\nt_end 1\ntau 0.5\nalpha 0.5\nRe 100\n" + Lines(40, n => $"own_{n} {n}"),
        path => ScenarioFile.Load(path));

    private Func<object> Shapes() => File(
        "a.toml",
        Box + Lines(100, _ => $"[[shapes]]\nshape = 'rectangle'\nfrom = [0, 0]\nto = [0.5, 0.5]"),
        path => ScenarioFile.Load(path));

    private Func<object> Formula() =>
        File("a.txt", Lines(10, n => $"sin({n}*x)^2 +") + "y", path => FormulaParser.Parse(TextFile.Read(path), path));

    private Func<object> Pgm() => File("a.pgm", PgmFile.Text(200, 100 * scale, (i, j) => (i + j) % 5, ""), Picture.Load);

    private Func<object> Frame(Action<Stream, GridData> write)
    {
        AtomicFile.Write(PathOf("a.vtk"), stream => write(stream, Grid(100 * scale)));
        return () => VtkResult.ReadFinal(PathOf("a.vtk"));
    }

    private Func<object> Pieces()
    {
        for (int n = 0; n < 4 * scale; n++)
            AtomicFile.Write(PathOf(Invariant($"{n}.vti")), stream => VtkWriter.WriteVti(stream, Grid(25, 25 * n)));
        return Index("a.pvti", "PImageData", Lines(4, n => $"<Piece Source='{n}.vti'/>"));
    }

    private Func<object> Series()
    {
        AtomicFile.Write(PathOf("a.vti"), stream => VtkWriter.WriteVti(stream, Grid(1)));
        return Index("a.pvd", "Collection", Lines(200, n => $"<DataSet timestep='{n}' file='a.vti'/>"));
    }

    private Func<object> Index(string name, string kind, string entries) =>
        File(name, $"<VTKFile type='{kind}'><{kind}>{entries}</{kind}></VTKFile>", path => VtkResult.ReadFinal(path, folder));

    private Func<object> Coupling()
    {
        string data = Lines(50, n => $"<data:scalar name='D{n}'/>"), uses = Lines(50, n => $"<use-data name='D{n}'/>");
        string text = $"""
            <precice-configuration>
              {data} <mesh name='M' dimensions='2'> {uses} </mesh>
              <participant name='A'> <provide-mesh name='M'/> </participant> <participant name='B'/>
              <coupling-scheme:serial-explicit>
                <participants first='A' second='B'/> <time-window-size value='1'/> <max-time value='1'/>
              </coupling-scheme:serial-explicit>
            </precice-configuration>
            """;
        return File("a.xml", text, path => new PreciceConfig(TextFile.Read(path), path).EmbeddedScheme());
    }

    private Func<object> Checkpoint()
    {
        AtomicFile.WriteText(PathOf("a.toml"), Box);
        var scenario = ScenarioFile.Load(PathOf("a.toml"), [Invariant($"domain.cells=[100, {100 * scale}]")]);
        CheckpointFile.Write(PathOf("a.checkpoint"), scenario, new FlowState(scenario));
        return () => CheckpointFile.Read(PathOf("a.checkpoint"), scenario);
    }

    private Func<object> Notebook()
    {
        string cells = Lines(30, n => $$"""{ "cell_type": "code", "source": ["var x = {{n}};", "x"] },""");
        return File("a.ipynb", $$"""{ "nbformat": 4, "cells": [{{cells}} {}] }""", NotebookFile.Read);
    }

    private Func<object> Archive(string name, Action<string, string> pack)
    {
        for (int n = 0; n < 20 * scale; n++)
            AtomicFile.WriteText(PathOf(Invariant($"source/{n}.cs")), new string('x', 5000));
        Directory.CreateDirectory(PathOf("class"));
        pack(PathOf("source"), PathOf($"class/{name}"));
        return () =>
        {
            using var download = new Download(PathOf("class"), isOurs: _ => false);
            var unpacked = download.Unpack(download.Submissions[0], PathOf("scratch"), new IntakeRules(new(), [], false));
            Directory.Delete(PathOf("scratch"), recursive: true);
            return unpacked;
        };
    }

    private Func<object> File(string name, string text, Func<string, object> read)
    {
        AtomicFile.WriteText(PathOf(name), text);
        return () => read(PathOf(name));
    }

    private string Lines(int usual, Func<int, FormattableString> line) =>
        string.Concat(Enumerable.Range(0, usual * scale).Select(n => Invariant(line(n)) + "\n"));

    private string PathOf(string name) => Path.Combine(folder, name);
}
