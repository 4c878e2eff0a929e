namespace LabCourse.Worksheets;

/// <summary>
/// Timings on ever more ranks, the first on one: of one grid (strong), or of a grid that grows with them (weak).
/// </summary>
internal sealed record ScalingStudy(bool IsWeak, IReadOnlyList<Timing> Timings)
{
    public string Name => IsWeak ? "weak" : "strong";

    /// <summary>
    /// The s of Amdahl's law, T(n) / T(1) = s + (1 − s) / n, by least squares. Null for a weak study, or with one timing only.
    /// </summary>
    public double? SerialShare => IsWeak || Timings.Count < 2
        ? null
        : Math.Clamp(
            Timings.Sum(timing => (1 - 1.0 / timing.Ranks) * (1 / SpeedUp(timing) - 1.0 / timing.Ranks))
            / Timings.Sum(timing => Math.Pow(1 - 1.0 / timing.Ranks, 2)),
            0, 1);

    /// <summary>The cells of a weak study's grid: finer by √n along both axes, so that each rank keeps about as many.</summary>
    public static (int IMax, int JMax) Grown(Grid grid, int ranks) =>
        ((int)Math.Round(grid.IMax * Math.Sqrt(ranks)), (int)Math.Round(grid.JMax * Math.Sqrt(ranks)));

    public static double Amdahl(double serialShare, double ranks) => 1 / (serialShare + (1 - serialShare) / ranks);

    /// <summary>How many times as many cells are stepped in a second as on one rank.</summary>
    public double SpeedUp(Timing timing) => CellsPerSecond(timing) / CellsPerSecond(Timings[0]);

    public double Efficiency(Timing timing) => SpeedUp(timing) / timing.Ranks;

    private static double CellsPerSecond(Timing timing) => (double)timing.Grid.IMax * timing.Grid.JMax / timing.Seconds;
}
