namespace LabCourse.Tests;

public class GrowthTests
{
    public static TheoryData<string> Readers => new(Workloads.All.Keys);

    // A list that doubles as it grows may take sixteen times the room for ten times the items.
    [Theory]
    [MemberData(nameof(Readers))]
    public void Ten_times_the_file_takes_about_ten_times_the_memory(string reader) =>
        ((double)Allocated(reader, 10) / Allocated(reader, 1)).Should().BeInRange(2, 16);

    private static long Allocated(string reader, int scale)
    {
        using var folder = new TempFolder();
        var read = Workloads.All[reader](new Workloads(folder.Root, scale));

        // The first reading also fills caches.
        read();
        var reading = Reading.Of(() => read());
        reading.Error.Should().BeNull();
        return reading.Bytes;
    }
}
