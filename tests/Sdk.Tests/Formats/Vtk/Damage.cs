using System.Text;
using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Tests;

internal static class Damage
{
    private static readonly string[] Insertions =
        ["0", "-1", "99999999", "1e308", "nan", " ", "\n", "\"", "<", "=", "2147483647", "."];

    /// <summary>Reads and compares damaged copies of a file: anything but a result or an InputException fails the test.</summary>
    public static void Survive(byte[] file, Random random, int rounds)
    {
        var known = SampleGrid.Known();
        int refused = 0;
        for (int round = 0; round < rounds; round++)
        {
            try
            {
                var read = VtkReader.Read(Mutate(file, random), "damaged");
                ComparisonReport.Json(Comparer.Compare(read, known, new())).Should().NotBeEmpty();
                Comparer.Compare(known, read, new()).WorstError.Should().NotBe(double.NaN);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        refused.Should().BePositive();
    }

    private static byte[] Mutate(byte[] file, Random random)
    {
        // The start of a file, with its sizes, gets more than its share.
        int at = random.Next(random.Next(2) == 0 ? Math.Min(file.Length, 500) : file.Length);
        return random.Next(4) switch
        {
            0 => file[..at],
            1 => [.. file[..at], (byte)random.Next(256), .. file[(at + 1)..]],
            2 => [.. file[..at], .. file[Math.Min(file.Length, at + random.Next(1, 20))..]],
            _ => [.. file[..at], .. Encoding.ASCII.GetBytes(Insertions[random.Next(Insertions.Length)]),
                .. file[(at + random.Next(2))..]],
        };
    }
}
