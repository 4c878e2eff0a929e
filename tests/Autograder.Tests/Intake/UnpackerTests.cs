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
    [InlineData("nested.zip")]
    public void A_mutated_archive_is_unpacked_or_refused(string name)
    {
        byte[] zip = Classroom.Zip("a/A.cs=right", "a/B.cs=and some more text");
        string path = room.HandIn(name, name switch
        {
            "team.zip" => zip,
            "team.tar" => Tar(TarFile("a/A.cs", "right")),
            "team.tgz" => TarGz(TarFile("a/A.cs", "right")),
            _ => Classroom.Zip([("in.zip", zip), ("link", "in.zip"u8.ToArray())]),
        });

        Fuzz.File(path, UnpackOrComplain, rounds: 100);
    }

    [Fact]
    public void A_mutated_tar_header_with_a_fitting_checksum_is_unpacked_or_refused() => Fuzz.Bytes(
        Tar(TarFile($"a/{new string('b', 120)}.cs", "right"))[..2048],
        bytes =>
        {
            room.HandIn("team.tar", WithChecksums(bytes));
            UnpackOrComplain();
        },
        rounds: 100);

    [Fact]
    public void A_mutated_download_gives_submissions_or_a_message()
    {
        byte[] zip = Classroom.Zip("Team 1_42_assignsubmission_file/A.cs=1", "b_LATE_101_900_A-1.cs=2", "team-03/A.cs=3");
        string path = room.Temp.Write("download.zip", zip);

        Fuzz.File(path, () => new Download(path, isOurs: _ => false).Dispose());
    }

    [Theory]
    [InlineData('0')]
    [InlineData('x')]
    [InlineData('g')]
    [InlineData('L')]
    [InlineData('K')]
    public void A_tar_header_that_claims_a_huge_file_or_name_costs_no_memory(char kind)
    {
        byte[] second = Tar(TarFile("B.cs", "right"));
        "07777777777"u8.CopyTo(second.AsSpan(124));
        second[156] = (byte)kind;
        room.HandIn("team.tar", [.. Tar(TarFile("A.cs", "right"))[..^1024], .. WithChecksums(second)]);

        var reading = Reading.Of(() => Files());

        reading.Error.Should().BeOfType<RefusedException>();
        reading.Bytes.Should().BeLessThan(2 * Megabyte);
    }

    [Theory]
    [InlineData("PK\u0001\u0002", 24)]
    [InlineData("PK\u0005\u0006", 8)]
    public void A_zip_that_claims_a_huge_file_or_countless_ones_costs_no_memory(string record, int offset)
    {
        byte[] zip = Classroom.Zip("A.cs=right");
        zip.AsSpan(zip.AsSpan().LastIndexOf(Encoding.ASCII.GetBytes(record)) + offset, 4).Fill(0x7F);
        room.HandIn("team.zip", zip);

        var reading = Reading.Of(() => Files());

        reading.Error.Should().BeOfType<RefusedException>();
        reading.Bytes.Should().BeLessThan(2 * Megabyte);
    }

    [Fact]
    public void A_tar_entry_that_leads_outside_is_refused_also_within_a_zip()
    {
        room.HandIn("team.zip", Classroom.Zip([("a/in.tar", Tar(TarFile("../../../escape.cs", "1")))]));

        Refusal().Should().Contain("leads outside");
    }

    // A header's checksum is the sum of its bytes, with blanks in the checksum's own place.
    private static byte[] WithChecksums(byte[] tar)
    {
        for (int start = 0; start + 512 <= tar.Length; start += 512)
            if (tar.AsSpan(start + 257).StartsWith("ustar"u8))
            {
                tar.AsSpan(start + 148, 8).Fill((byte)' ');
                string sum = Convert.ToString(tar.Skip(start).Take(512).Sum(value => value), 8).PadLeft(6, '0');
                Encoding.ASCII.GetBytes(sum + "\0").CopyTo(tar, start + 148);
            }

        return tar;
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

    private void UnpackOrComplain()
    {
        try
        {
            Files();
        }
        catch (RefusedException refusal)
        {
            throw new InputException("team", refusal.Message, "");
        }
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
