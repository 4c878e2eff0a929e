namespace LabCourse.Mpi;

/// <summary>Makes one rank's stepper speak for all, so that each rank's time loop takes the same decisions.</summary>
internal sealed class AgreeingStepper(RankPart part, IStepper own, CancellationToken interrupt) : IStepper
{
    /// <summary>Whether any rank had been asked to stop by the end of the last step.</summary>
    public bool IsInterrupted { get; private set; }

    public double StableStep(double time) => part.Ranks.Allreduce(own.StableStep(time), MpiOp.Min);

    public StepReport Advance(double time, double dt) => Agree(own.Advance(time, dt), interrupt.IsCancellationRequested);

    /// <summary>The worst of all ranks' reports.</summary>
    public StepReport Agree(StepReport report, bool wantsToStop = false)
    {
        const int Fixed = 5;
        var scalars = report.Scalars;
        Span<double> worst = stackalloc double[Fixed + 3 * scalars.Length];
        (worst[0], worst[1]) = (report.PressureIterations, report.PressureConverged ? 0 : 1);
        (worst[2], worst[3], worst[4]) = (report.LargestSpeed, report.SpeedChange, wantsToStop ? 1 : 0);
        for (int n = 0, k = Fixed; n < scalars.Length; n++, k += 3)
            (worst[k], worst[k + 1], worst[k + 2]) = (-scalars[n].Low, scalars[n].High, scalars[n].Change);

        part.Ranks.Allreduce(worst, MpiOp.Max);

        for (int n = 0, k = Fixed; n < scalars.Length; n++, k += 3)
            scalars[n] = new Extent(-worst[k], worst[k + 1], worst[k + 2]);
        IsInterrupted = worst[4] > 0;
        return new StepReport((int)worst[0], worst[1] == 0, worst[2], worst[3], scalars);
    }

    public FlowState State() => SharedFaces.Complete(part, own.State());

    public IEnumerable<string> Warnings() => own.Warnings();

    public void Dispose() => own.Dispose();
}
