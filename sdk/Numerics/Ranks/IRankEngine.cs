namespace LabCourse;

/// <summary>An engine on ranks.</summary>
internal interface IRankEngine
{
    /// <summary>The cells that a rank owns.</summary>
    Block Split(Grid grid, RankLayout layout, int rank);

    /// <summary>
    /// Makes the stepper of one rank. All ranks call it at the same point, so it may communicate, and they all
    /// call the stepper's methods in the same order, each on one thread.
    /// <para>
    /// The start state covers <see cref="RankPart.Local"/>. It is right in the rank's own cells and on all their faces; the
    /// stepper
    /// fetches whatever else it needs of its neighbours. It may keep the state and work in it. Its history is empty unless it
    /// comes from a checkpoint of the same layout.
    /// </para>
    /// <para>
    /// The stepper speaks for its own cells alone. The run takes the smallest of the ranks' stable steps and the worst of their
    /// reports, so that all ranks decide alike. <see cref="IStepper.State"/> must be right in the own fluid cells and on all four
    /// faces of each; the run then writes the neighbours' velocities into the ring, and into the faces that only they have fluid
    /// at.
    /// Frames, checkpoints, Ctrl-C and a rank that throws are the run's concern.
    /// </para>
    /// </summary>
    IStepper Start(RankPart part, FlowState start);
}
