using System.Globalization;
using Xunit;

namespace LabCourse.Tests;

/// <summary>
/// Feeds a reader damaged copies of a sample. Each must give a result or an <see cref="InputException"/>, within a cap on
/// memory. <c>LABCOURSE_FUZZ=50</c> makes fifty times the rounds.
/// </summary>
public static class Fuzz
{
    private const long SpareBytes = 16 << 20;
    private const int RoundsUnderOneGuard = 50;

    private static readonly int Factor =
        int.Parse(Environment.GetEnvironmentVariable("LABCOURSE_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>Damages a file in its place, and puts it back afterwards.</summary>
    public static void File(string path, Action read, int rounds = 200)
    {
        byte[] sample = System.IO.File.ReadAllBytes(path);
        Bytes(sample, WriteAndRead, rounds);
        System.IO.File.WriteAllBytes(path, sample);

        void WriteAndRead(byte[] bytes)
        {
            // Emptying a file first makes some file systems wait for the disk.
            using (var file = System.IO.File.OpenWrite(path))
            {
                file.Write(bytes);
                file.SetLength(bytes.Length);
            }

            read();
        }
    }

    public static void Bytes(byte[] sample, Action<byte[]> read, int rounds = 200)
    {
        var intact = Reading.Of(() => read([.. sample]));
        Assert.True(intact.Error is null, $"The sample itself gave {intact.Error}");

        var faults = new Dictionary<string, string>();
        int refused = 0, seed = 0;
        foreach (int[] seeds in Enumerable.Range(0, rounds * Factor).Chunk(RoundsUnderOneGuard))
            if (Reading.Of(() => Array.ForEach(seeds, Try)).Error is { } error)
                Assert.Fail(Report(error.ToString()));

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
        Assert.True(refused > 0, "No damage was noticed, so it can't have reached the reader.");

        void Try(int next)
        {
            byte[] mutant = Mutator.Mutate(sample, seed = next);
            var (error, bytes) = Reading.OnThisThread(() => read(mutant));
            refused += error is InputException ? 1 : 0;
            if (error is not (null or InputException))
                Note($"{error.GetType()} {error.TargetSite}", error.ToString());
            if (bytes > intact.Bytes + SpareBytes)
                Note("memory", Invariant($"It took {bytes} bytes, and the sample {intact.Bytes}."));
        }

        void Note(string kind, string fault)
        {
            if (!faults.ContainsKey(kind))
                faults[kind] = Report(fault);
        }

        string Report(string fault)
        {
            string kept = Path.GetTempFileName();
            System.IO.File.WriteAllBytes(kept, Mutator.Mutate(sample, seed));
            return Invariant($"Seed {seed}, kept as {kept}: {fault}");
        }
    }
}
