namespace LabCourse.Engine;

/// <summary>
/// The second-order backward difference (BDF2) for a step that is Ahead times as long as the last one. With the
/// extrapolation q* = q + Ahead (q − earlier), it reads ∂q/∂t = (q* − q) / Dt + (new − q*) / Effective. Ahead = 0 is backward
/// Euler.
/// </summary>
internal readonly record struct BackwardDifference(double Dt, double Ahead)
{
    public double Effective => Dt * (1 + Ahead) / (1 + 2 * Ahead);
}
