namespace LabCourse.Formats;

/// <summary>The array in which VTK marks blanked cells, and the cells that belong to another piece.</summary>
internal static class GhostType
{
    public const string ArrayName = "vtkGhostType";
    public const byte DuplicateCell = 1;
    public const byte HiddenPoint = 2;
    public const byte HiddenCell = 32;

    /// <summary>The array that blanks these cells, or null without a mask.</summary>
    public static byte[]? Blanking(bool[]? solid)
    {
        if (solid is null)
            return null;
        byte[] marks = new byte[solid.Length];
        for (int k = 0; k < marks.Length; k++)
            marks[k] = solid[k] ? HiddenCell : (byte)0;
        return marks;
    }
}
