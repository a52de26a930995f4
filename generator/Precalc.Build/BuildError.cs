using Precalc.Generator;

namespace Precalc.Build;

/// <summary>Errors in the form that MSBuild and editors recognise, at the item's line of the project file.</summary>
internal static class BuildError
{
    public static int? NumberOf(Exception e) =>
        e switch
        {
            InvalidInputException => 1,
            LimitExceededException => 2,
            TotalConflictException => 3,
            IOException or UnauthorizedAccessException => 4,
            VerificationException => 5,
            _ => null,
        };

    public static string Format(string project, string item, int number, string message)
    {
        int line =
            1
            + Array.FindLastIndex(File.ReadAllLines(project), text =>
                text.Contains("<PrecalcEvaluator", StringComparison.Ordinal)
                && text.Contains($"\"{item}\"", StringComparison.Ordinal)
            );
        return $"{project}{(line > 0 ? $"({line})" : " ")}: error PRECALC{number:000}: PrecalcEvaluator '{item}': {message.ReplaceLineEndings(" ")}";
    }
}
