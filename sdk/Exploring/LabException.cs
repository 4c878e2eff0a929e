using LabCourse.Analysis;

namespace LabCourse.Exploring;

/// <summary>
/// Bad input, a missing exercise, a run that diverged or a claim that failed. The message says all there is to say.
/// </summary>
public sealed class LabException : Exception
{
    internal LabException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>Whether a run blew up, as it does with too long a time step or an unstable coupling.</summary>
    public bool HasDiverged => InnerException is DivergedException or CouplingException { IsUnstable: true };

    /// <summary>Empty, since Jupyter would print it under the message.</summary>
    public override string StackTrace => "";

    /// <summary>The message, without a stack trace.</summary>
    public override string ToString() => Message;

    internal static void Guard(Action work) => Guard(() =>
    {
        work();
        return true;
    });

    /// <summary>Lets no exception out that callers couldn't name.</summary>
    internal static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (error.Place.Split(' ', '=') is ["--set", var key, ..])
        {
            throw new LabException($"With(\"{key}\", …): {error.Problem} {error.Fix}", error);
        }
        catch (Exception error) when (error is InputException or DivergedException or CouplingException or NotMeasurableException)
        {
            throw new LabException(error.Message, error);
        }
    }
}
