using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace LabCourse.Checks;

/// <summary>A compiler's error, or a use of something outside the allow-list.</summary>
internal sealed record CodeFault(Microsoft.CodeAnalysis.Location Location, string Text, CheckStatus Status, string Code = "")
{
    public static List<CodeFault> Among(IEnumerable<Diagnostic> diagnostics) =>
    [
        .. from diagnostic in diagnostics
           where diagnostic.Severity == DiagnosticSeverity.Error
           orderby diagnostic.Location.SourceSpan.Start
           let text = diagnostic.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.')
           select new CodeFault(diagnostic.Location, $"{text} ({diagnostic.Id}).", CheckStatus.CompileError, diagnostic.Id),
    ];

    /// <param name="firstLine">Where in its file the parsed text began, from 0.</param>
    public Failure AsFailure(int firstLine = 0)
    {
        var span = Location.GetLineSpan();
        string place = span.IsValid ? Invariant($"{span.Path}, line {firstLine + span.StartLinePosition.Line + 1}: ") : "";
        return new Failure(Status, Failure.Shorten(place + Text));
    }

    /// <summary>A body that throws the failure, in the form that the replay reads back.</summary>
    public static string BodyThatThrows(Failure failure)
    {
        string exception = failure.Status == CheckStatus.Forbidden
            ? nameof(MethodAccessException) : nameof(InvalidProgramException);
        return $"{{ throw new global::System.{exception}({SymbolDisplay.FormatLiteral(failure.Message, quote: true)}); }}";
    }

    /// <summary>As many line ends as the text has, so that replacing it moves no later line.</summary>
    public static string LineEndsOf(string text) => new('\n', text.Count(character => character == '\n'));
}
