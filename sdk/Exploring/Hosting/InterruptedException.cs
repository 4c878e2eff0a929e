namespace LabCourse.Exploring;

/// <summary>The stop button or a token has ended a run. Like a <see cref="LabException"/>, it shows its message alone.</summary>
internal sealed class InterruptedException(string message, CancellationToken token) : OperationCanceledException(message, token)
{
    public override string StackTrace => "";

    public override string ToString() => Message;
}
