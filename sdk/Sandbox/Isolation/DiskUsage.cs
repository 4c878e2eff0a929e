using System.IO.Enumeration;

namespace LabCourse.Checks;

internal static class DiskUsage
{
    // What even an empty file takes, so that a flood of them counts too.
    private const int BytesPerEntry = 4096;

    private static readonly EnumerationOptions Everything =
        new() { RecurseSubdirectories = true, AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>Whether a folder holds more than the limit. One that is made unreadable or too deep to measure does.</summary>
    public static bool Exceeds(string folder, long limit)
    {
        try
        {
            var sizes = new FileSystemEnumerable<long>(folder, (ref entry) => IsLink(ref entry) ? 0 : entry.Length, Everything)
            {
                ShouldRecursePredicate = (ref entry) => !IsLink(ref entry),
            };
            long total = 0;
            return sizes.Any(size => (total += Math.Max(size, BytesPerEntry)) > limit);
        }
        catch (Exception unreadable) when (unreadable is UnauthorizedAccessException or PathTooLongException)
        {
            return true;
        }
        catch (IOException)
        {
            // It changed while we looked; the next look counts.
            return false;
        }
    }

    private static bool IsLink(ref FileSystemEntry entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
}
