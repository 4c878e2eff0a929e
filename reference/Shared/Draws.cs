using LabCourse;

namespace Solution.Inputs;

/// <summary>Inputs that several exercises share, each with the simplification that goes with it.</summary>
internal static class Draws
{
    public static Field U(this Trial trial, Grid grid) =>
        trial.Field(grid, Location.EastFace, trial.Simplified("every u is positive") ? 0.05 : -0.9, 0.9);

    public static Field V(this Trial trial, Grid grid) =>
        trial.Field(grid, Location.NorthFace, trial.Simplified("every v is positive") ? 0.05 : -0.9, 0.9);

    public static Field Speeds(this Trial trial, Grid grid, Location faces) => trial.Field(grid, faces, -0.9, 0.9);

    public static Field Cells(this Trial trial, Grid grid) => trial.Field(grid, Location.Centre, -2, 2);

    public static FaceValues Faces(this Trial trial, Grid grid, string allZero) => trial.Simplified(allZero)
        ? new(new Field("X", grid, Location.EastFace), new Field("Y", grid, Location.NorthFace))
        : new(trial.Field(grid, Location.EastFace, -2, 2), trial.Field(grid, Location.NorthFace, -2, 2));

    public static double Dt(this Trial trial) => trial.Number(0.02, 0.08);

    public static double Gamma(this Trial trial) => trial.Unless("γ = 0", 0, trial.Number(0.3, 0.8));

    public static double Omega(this Trial trial) => trial.Unless("ω = 1", 1, trial.Number(1.2, 1.8));

    public static double Tau(this Trial trial) => trial.Unless("τ = 1", 1, trial.Number(0.3, 0.8));

    /// <summary>Into each quadrant in turn: signs that were left to chance could all be the same.</summary>
    public static (double X, double Y) Gravity(this Trial trial) =>
        (trial.Number(1, 4) * (trial.Index % 2 == 0 ? 1 : -1), trial.Number(5, 9) * (trial.Index / 2 % 2 == 0 ? -1 : 1));

    /// <summary>The awkward value is drawn either way, so that a simplified trial differs in nothing else.</summary>
    public static double Unless(this Trial trial, string condition, double simple, double awkward) =>
        trial.Simplified(condition) ? simple : awkward;

    public static bool IsInside(this Grid grid, int i, int j) => i >= 1 && i <= grid.IMax && j >= 1 && j <= grid.JMax;

    public static IEnumerable<(int I, int J)> AllCells(this Grid grid) =>
        from j in Enumerable.Range(0, grid.JMax + 2) from i in Enumerable.Range(0, grid.IMax + 2) select (i, j);
}
