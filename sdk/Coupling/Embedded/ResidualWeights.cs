namespace LabCourse.Coupling;

/// <summary>
/// What preCICE calls the preconditioner: a weight for each channel, so that kelvins and watts count alike. A channel that the
/// acceleration doesn't name has the weight 0: it follows the update, and has no say in it.
/// </summary>
internal sealed class ResidualWeights
{
    // After the first window the weights move only by this factor or more, so that old columns keep their meaning.
    private const double Threshold = 10;

    private readonly bool followsResiduals;
    private readonly Range[] parts;
    private readonly double[] sums;
    private double[] weights;
    private bool isFirstWindow = true;

    public ResidualWeights(AccelerationConfig config, IReadOnlyList<Channel> channels)
    {
        followsResiduals = config.ScalesByResidualSum;
        int end = 0;
        parts = [.. channels.Select(channel => end..(end += channel.Guess.Length))];
        sums = new double[channels.Count];
        weights = [.. channels.Select(channel => config.Data.FirstOrDefault(data => data.Exchange == channel.Config))
            .Select(data => data.Exchange is null ? 0 : followsResiduals ? 1 : 1 / data.Scaling)];
    }

    /// <summary>The weight of each entry, once this residual is taken into account.</summary>
    public double[] After(double[] residual)
    {
        double[] norms = [.. parts.Select((part, k) => weights[k] > 0 ? residual[part].Norm() : 0)];
        if (followsResiduals && norms.Norm() is > 0 and var total)
        {
            // Each channel is divided by the sum, over this window's iterations, of its share of the residual.
            for (int k = 0; k < sums.Length; k++)
                sums[k] += norms[k] / total;
            double[] wanted = [.. sums.Select((sum, k) => sum > 1e-14 ? 1 / sum : weights[k])];
            if (isFirstWindow
                || wanted.Zip(weights).Any(pair => pair.First > Threshold * pair.Second || pair.Second > Threshold * pair.First))
                weights = wanted;
        }

        double[] entries = new double[residual.Length];
        for (int k = 0; k < parts.Length; k++)
            entries.AsSpan(parts[k]).Fill(weights[k]);
        return entries;
    }

    public void EndWindow()
    {
        Array.Clear(sums);
        isFirstWindow = false;
    }
}
