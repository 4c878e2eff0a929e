namespace LabCourse;

/// <summary>Where in cell [i, j] the value with that index sits.</summary>
public enum Location
{
    /// <summary>At the centre, like p and T.</summary>
    Centre,

    /// <summary>On the east face, like u and F.</summary>
    EastFace,

    /// <summary>On the north face, like v and G.</summary>
    NorthFace,

    /// <summary>At the north-east corner, like the stream function.</summary>
    Corner,
}
