namespace LabCourse.Formats;

internal static class MemoryRoom
{
    // Large arrays lie in regions that are rounded up, and fill no more than this share of the heap's addresses.
    private const double UsableAddresses = 0.6;

    /// <summary>What this process may use: the machine's or its cgroup's memory, or less under <c>ulimit -v</c>.</summary>
    public static double Bytes
    {
        get
        {
            double addresses = GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long range and > 0
                ? UsableAddresses * range
                : double.PositiveInfinity;
            return Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, addresses);
        }
    }
}
