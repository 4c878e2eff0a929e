namespace LabCourse.Mpi;

/// <summary>Makes one rank's stepper speak for all, so that each rank's time loop takes the same decisions.</summary>
internal sealed class AgreeingStepper(RankPart part, IStepper own, CancellationToken interrupt) : IStepper
{
    /// <summary>Whether any rank had been asked to stop by the end of the last step.</summary>
    public bool IsInterrupted { get; private set; }

    public double StableStep(double time) => part.Ranks.Allreduce(own.StableStep(time), MpiOp.Min);

    public StepReport Advance(double time, double dt)
    {
        var report = own.Advance(time, dt);
        Span<double> worst =
        [
            report.PressureIterations, report.PressureConverged ? 0 : 1, report.LargestSpeed, report.LargestScalar,
            report.LargestRate, interrupt.IsCancellationRequested ? 1 : 0,
        ];
        part.Ranks.Allreduce(worst, MpiOp.Max);
        IsInterrupted = worst[5] > 0;
        return new StepReport((int)worst[0], worst[1] == 0, worst[2], worst[3], worst[4]);
    }

    public FlowState State() => SharedFaces.Complete(part, own.State());

    public IEnumerable<string> Warnings() => own.Warnings();

    public void Dispose() => own.Dispose();
}
