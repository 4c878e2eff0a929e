namespace LabCourse;

/// <summary>One face of a body's surface. Its corners may run either way round.</summary>
/// <param name="A">The first corner.</param>
/// <param name="B">The second corner.</param>
/// <param name="C">The third corner.</param>
public readonly record struct Triangle(Vec3 A, Vec3 B, Vec3 C);
