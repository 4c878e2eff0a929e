namespace LabCourse.Mpi;

/// <summary>The time loop on one rank. Its fields and frames are those of the rank's block.</summary>
internal static class RankSimulation
{
    /// <param name="part">The rank's share.</param>
    /// <param name="engine">What takes the steps.</param>
    /// <param name="start">The rank's share of a checkpoint, in place of the initial values.</param>
    /// <param name="interrupt">A request to stop that has reached this rank.</param>
    public static (Simulation Simulation, AgreeingStepper Stepper) Start(
        RankPart part, IRankEngine engine, FlowState? start = null, CancellationToken interrupt = default)
    {
        start = SharedFaces.Complete(part, start ?? FlowState.Initial(part.Local, part.Boundaries));
        var first = new StateMeter(start, part.Boundaries.Fluid, followsChanges: false).Report();
        var stepper = new AgreeingStepper(part, engine.Start(part, start), interrupt);
        var guards = new Guards(part.Whole, part.WholeBoundaries, stepper.Agree(first));
        return (new Simulation(part.Local, (_, _, _) => stepper, start, guards), stepper);
    }
}
