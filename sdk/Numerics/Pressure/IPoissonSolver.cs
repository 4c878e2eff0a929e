namespace LabCourse;

/// <summary>When an iteration may stop. Both bounds are on the residual's root mean square over the unknowns.</summary>
/// <param name="Tolerance">The bound itself: eps.</param>
/// <param name="Reduction">
/// The bound as a share of the first residual. A disturbance far below eps would otherwise never be solved for, and a flow
/// that is unstable to it would seem stable.
/// </param>
/// <param name="MaxIterations">It stops here in any case.</param>
internal readonly record struct Accuracy(double Tolerance, double Reduction, int MaxIterations)
{
    /// <summary>For a pressure that starts from that of earlier steps.</summary>
    public static Accuracy Of(PressureSettings settings) => new(settings.Tolerance, 0.25, settings.MaxIterations);
}

internal readonly record struct SolveReport(int Iterations, bool Converged);

/// <summary>Solves ∇²x = rhs for one <see cref="Laplacian"/>. In a region without anchors, rhs must sum to zero.</summary>
internal interface IPoissonSolver
{
    /// <param name="rhs">May be overwritten.</param>
    /// <param name="x">The first guess, and then the solution; both with a valid halo.</param>
    /// <param name="accuracy">Where an iteration stops.</param>
    SolveReport Solve(Plane<double> rhs, Plane<double> x, Accuracy accuracy);
}

internal static class PoissonSolvers
{
    /// <summary>The solver that the scenario asks for; for <c>auto</c>, the fastest that can do its geometry.</summary>
    public static IPoissonSolver For(Scenario scenario, Laplacian laplacian, Team team) => scenario.Pressure.Method switch
    {
        PressureMethod.Cg => new ConjugateGradients(laplacian, new NoPreconditioner(laplacian.Layout), team),
        PressureMethod.Auto or PressureMethod.Transform when TransformSolver.Obstacle(laplacian) is null =>
            new TransformSolver(laplacian, team),
        PressureMethod.Auto or PressureMethod.Multigrid => Multigrid.Solver(laplacian, team),
        PressureMethod.Transform => throw new InputException(
            scenario.Name,
            $"The pressure method \"transform\" needs a plain rectangle, but {TransformSolver.Obstacle(laplacian)}.",
            "Choose \"multigrid\" or \"auto\"."),
        _ => throw new ArgumentException("Each engine has its own SOR.", nameof(scenario)),
    };
}
