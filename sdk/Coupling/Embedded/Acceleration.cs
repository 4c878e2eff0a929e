namespace LabCourse.Coupling;

/// <summary>Aitken's next factor, from the last one and the last two residuals.</summary>
internal delegate double AitkenRule(double omega, double[] previous, double[] residual);

/// <summary>Chooses each iteration's guess. It works on the values of all accelerated channels, joined into one vector.</summary>
internal abstract class Acceleration
{
    public static Acceleration For(AccelerationConfig config, IReadOnlyList<Channel> sent, AitkenRule rule) => config.Kind switch
    {
        AccelerationKind.Constant => new Constant(config.Relaxation),
        AccelerationKind.Aitken => new Aitken(config.Relaxation, new ResidualWeights(config, sent), rule),
        _ => new QuasiNewton(config, new ResidualWeights(config, sent)),
    };

    public abstract double[] NextGuess(double[] guess, double[] result);

    /// <summary>Sees a window's last iteration, whose result is taken as it is.</summary>
    public virtual void EndWindow(double[] guess, double[] result)
    {
    }

    private sealed class Constant(double omega) : Acceleration
    {
        public override double[] NextGuess(double[] guess, double[] result) => guess.Plus(omega, result.Minus(guess));
    }

    /// <summary>A window starts with the last factor of the one before, but no larger than the initial one.</summary>
    private sealed class Aitken(double initial, ResidualWeights weights, AitkenRule rule) : Acceleration
    {
        private double omega = double.PositiveInfinity;
        private double[]? previous;

        public override double[] NextGuess(double[] guess, double[] result)
        {
            double[] residual = result.Minus(guess), scale = weights.After(residual);
            omega = previous is null
                ? Math.Clamp(omega, -initial, initial)
                : rule(omega, previous.Times(scale), residual.Times(scale));
            if (!double.IsFinite(omega))
                throw new CouplingException("Aitken's factor is not a finite number.");
            previous = residual;
            return guess.Plus(omega, residual);
        }

        public override void EndWindow(double[] guess, double[] result)
        {
            previous = null;
            weights.EndWindow();
        }
    }
}
