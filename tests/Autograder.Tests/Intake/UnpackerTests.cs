using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class UnpackerTests : IDisposable
{
    private const int Link = 0xA1FF, Megabyte = 1 << 20;

    private readonly Classroom room = new();
    private IntakeRules rules = new(new IntakeLimits(Bytes: Megabyte, Files: 20), ["cavity"], KeepsKitOutput: false);

    public void Dispose() => room.Dispose();

    [Fact]
    public void Wrapping_is_removed_through_a_zip_in_a_zip()
    {
        byte[] inner = Classroom.Zip(@"work\solver.py=1", @"work\lib\grid.py=2", "__MACOSX/work/._solver.py=3");
        room.HandIn("team.zip", Classroom.Zip([("final/code.zip", inner)]));

        Files().Should().Equal("lib/grid.py", "solver.py");
    }

    [Theory]
    [InlineData("results/cavity/a.vtk", "cavity/a.vtk")]
    [InlineData("code/src/main.c", "src/main.c")]
    public void A_folder_that_means_something_is_no_wrapping(string packed, string expected)
    {
        room.HandIn("team.zip", Classroom.Zip($"{packed}=1"));

        Files().Should().Equal(expected);
    }

    [Fact]
    public void A_built_kit_passes_limits_that_its_clutter_would_break()
    {
        room.HandIn("team/Kit.csproj");
        room.HandIn("team/solution/A.cs");
        room.HandIn("team/submission.zip", Classroom.Zip("solution/A.cs=older"));
        foreach (string folder in (string[])["bin", "obj", "out", ".git", "env"])
            room.HandIn($"team/{folder}/big", new byte[2 * Megabyte]);
        room.HandIn("team/env/pyvenv.cfg");

        Files().Should().Equal("Kit.csproj", "solution/A.cs");
    }

    [Fact]
    public void A_kits_output_is_kept_where_results_are_graded()
    {
        rules = rules with { KeepsKitOutput = true };
        room.HandIn("team.zip", Classroom.Zip("Kit.csproj=1", "out/cavity/a.vti=2", "bin/a.dll=3"));

        Files().Should().Equal("Kit.csproj", "out/cavity/a.vti");
    }

    [Fact]
    public void The_hash_follows_the_content_and_not_the_packing()
    {
        room.HandIn("a/A.cs", "one");
        room.HandIn("b.zip", Classroom.Zip("top/A.cs=one", "top/.git/HEAD=x"));
        room.HandIn("c.tar.gz", TarGz(TarFile("./A.cs", "one")));
        room.HandIn("d/A.cs", "two");
        room.HandIn("e/B.cs", "one");

        string[] hashes = [.. room.Grade().Grades.Select(grade => grade.Result.ContentHash!)];

        hashes[..3].Should().AllBe(hashes[0]);
        hashes[2..].Should().OnlyHaveUniqueItems();
    }

    [Theory]
    [InlineData("../escape.cs")]
    [InlineData("a/../../escape.cs")]
    [InlineData(@"..\escape.cs")]
    [InlineData("/escape.cs")]
    [InlineData(@"C:\escape.cs")]
    public void A_path_that_leads_outside_is_refused(string path)
    {
        room.HandIn("team.zip", Classroom.Zip($"{path}=1"));

        Refusal().Should().Contain("leads outside");
        Directory.GetFiles(room.Temp.Root, "escape.cs", SearchOption.AllDirectories).Should().BeEmpty();
    }

    [Theory]
    [InlineData("zip")]
    [InlineData("tar")]
    [InlineData("hard")]
    [InlineData("relative")]
    [InlineData("absolute")]
    [InlineData("top")]
    public void A_link_that_leads_outside_is_refused(string kind)
    {
        string outside = room.Temp.Write("elsewhere/A.cs", "right");
        string folder =
            Directory.CreateDirectory(room.Temp.PathOf("class", kind is "relative" or "absolute" ? "team" : "")).FullName;
        _ = kind switch
        {
            "zip" => room.HandIn("team.zip", Classroom.Zip([("A.cs", Encoding.UTF8.GetBytes(outside))], unixMode: Link)),
            "tar" => room.HandIn("team.tgz", TarGz(new PaxTarEntry(TarEntryType.SymbolicLink, "A.cs") { LinkName = outside })),
            "hard" => room.HandIn("team.tgz", TarGz(new PaxTarEntry(TarEntryType.HardLink, "a/A.cs") { LinkName = "../A.cs" })),
            "top" => Directory.CreateSymbolicLink(Path.Combine(folder, "team"), Path.GetDirectoryName(outside)!).Name,
            _ => File.CreateSymbolicLink(
                Path.Combine(folder, "A.cs"), kind == "absolute" ? outside : "../../elsewhere/A.cs").Name,
        };

        Refusal().Should().Contain("link");
    }

    [Fact]
    public void A_link_inside_becomes_a_copy_and_a_loop_is_harmless()
    {
        room.HandIn("team/real/grid.py", "1");
        File.CreateSymbolicLink(room.Temp.PathOf("class/team/grid.py"), "real/grid.py");
        Directory.CreateSymbolicLink(room.Temp.PathOf("class/team/real/loop"), "..");

        Files().Should().Equal("grid.py", "real/grid.py");
    }

    [Fact]
    public void Limits_hold_for_bytes_files_and_nesting()
    {
        room.HandIn("team.zip", Classroom.Zip([("a", new byte[Megabyte / 2]), ("b", new byte[Megabyte / 2 + 1])]));
        Refusal().Should().Be("It unpacks to more than 1 MB.");

        room.HandIn("team.zip", Classroom.Zip([.. Enumerable.Range(0, 21).Select(n => Invariant($"{n}=x"))]));
        Refusal().Should().Be("It holds more than 20 files.");

        room.HandIn(
            "team.zip", Enumerable.Range(0, 4).Aggregate(Classroom.Zip("A.cs=1"), (zip, _) => Classroom.Zip([("in.zip", zip)])));
        Refusal().Should().Contain("nested more than 4");

        room.HandIn("team.zip", Classroom.Zip($"{new string('x', 256)}=1"));
        Refusal().Should().Contain("too long");

        room.HandIn("team.zip", Classroom.Zip("a=1", "a/b/c=2"));
        Refusal().Should().Contain("two things");
    }

    [Fact]
    public void Bytes_count_as_they_come_where_no_header_announces_them()
    {
        room.HandIn("team.tar.gz", TarGz(TarFile("zeros", new string('0', 2 * Megabyte))));

        Refusal().Should().Be("It unpacks to more than 1 MB.");
    }

    [Theory]
    [InlineData(8, 0x01, "encrypted")]
    [InlineData(10, 0x63, "unusual method")]
    [InlineData(16, 0x55, "damaged")]
    [InlineData(26, 0x00, "damaged")]
    public void A_zips_header_is_not_believed(int offset, byte value, string reason)
    {
        // In the central directory: the flags, the method, the checksum, and a size that now claims 0 bytes for 2 MB.
        rules = rules with { Limits = new IntakeLimits() };
        byte[] zip = Classroom.Zip([("A.cs", new byte[2 * Megabyte])]);
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + offset] = value;
        room.HandIn("team.zip", zip);

        Refusal().Should().Contain(reason);
    }

    [Fact]
    public void An_index_of_names_is_not_read_past_its_limit()
    {
        string zip = room.Temp.Write("many.zip", Classroom.Zip([.. Enumerable.Range(0, 2000).Select(n => Invariant($"{n}="))]));

        FluentActions.Invoking(() => new ZipReader(zip, indexBytes: 20_000)).Should().Throw<RefusedException>();
    }

    [Theory]
    [InlineData("team.zip")]
    [InlineData("team.tar")]
    [InlineData("team.tgz")]
    public void A_mutated_archive_is_unpacked_or_refused(string name)
    {
        var random = new Random(5);
        byte[] whole = name switch
        {
            "team.zip" => Classroom.Zip("a/A.cs=right", "a/B.cs=and some more text"),
            "team.tar" => Tar(TarFile("a/A.cs", "right")),
            _ => TarGz(TarFile("a/A.cs", "right")),
        };
        List<Exception?> outcomes = [];
        for (int trial = 0; trial < 150; trial++)
        {
            byte[] bytes = whole[..(trial % 5 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (int change = 0; change < 3; change++)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            room.HandIn(name, bytes);
            outcomes.Add(Record.Exception(Files));
        }

        outcomes.OfType<Exception>().Should().NotBeEmpty().And.OnlyContain(error => error is RefusedException);
    }

    private static PaxTarEntry TarFile(string path, string text) =>
        new(TarEntryType.RegularFile, path) { DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)) };

    private static byte[] Tar(TarEntry entry)
    {
        using var stream = new MemoryStream();
        using (var tar = new TarWriter(stream))
            tar.WriteEntry(entry);
        return stream.ToArray();
    }

    private static byte[] TarGz(TarEntry entry)
    {
        using var stream = new MemoryStream();
        using (var gzip = new GZipStream(stream, CompressionLevel.Optimal))
            gzip.Write(Tar(entry));
        return stream.ToArray();
    }

    private string Refusal() => FluentActions.Invoking(Files).Should().Throw<RefusedException>().Which.Message;

    private string[] Files()
    {
        using var scratch = new TempFolder();
        using var download = new Download(room.Job.Submissions, isOurs: _ => false);
        string top = download.Unpack(download.Submissions.Single(), scratch.Root, rules).Folder;
        var files = Directory.GetFiles(top, "*", SearchOption.AllDirectories);
        return [.. files.Select(file => Path.GetRelativePath(top, file).Replace('\\', '/')).Order(StringComparer.Ordinal)];
    }
}
