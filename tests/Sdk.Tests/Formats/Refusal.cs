namespace LabCourse.Tests;

internal static class Refusal
{
    /// <summary>The message with which bad input is refused.</summary>
    public static string Of(Func<object?> read) => Assert.Throws<InputException>(read).Message;
}
