using Precalc.Generator.Checking;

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
        int line = LineOf(item, project);
        string place = line > 0 ? $"{project}({line})" : $"{project} ";
        return $"{place}: error PRECALC{number:000}: PrecalcEvaluator '{item}': {message.ReplaceLineEndings(" ")}";
    }

    /// <summary>Counted from 1. It is 0 for an item that is not on one line of the project file itself.</summary>
    private static int LineOf(string item, string project)
    {
        return 1 + Array.FindLastIndex(File.ReadAllLines(project), DeclaresItem);

        bool DeclaresItem(string line) =>
            line.Contains("<PrecalcEvaluator", StringComparison.Ordinal)
            && line.Contains($"\"{item}\"", StringComparison.Ordinal);
    }
}
