namespace LabCourse.Formats;

/// <summary>The version that each of our stored files carries.</summary>
internal static class StoredFormat
{
    public const int Current = 1;

    public static void RefuseNewer(long format, string place)
    {
        if (format > Current)
            throw new InputException(
                place,
                Invariant($"It has format {format}, and this version of LabCourse reads format {Current}."),
                "Update LabCourse.");
    }
}
