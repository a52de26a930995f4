using Precalc.Build.Tasks;
using Precalc.Generator;

namespace Precalc.Build;

/// <summary>Errors in the form that MSBuild and editors recognise, at the item's line of the file that declares it.</summary>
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

    public static string Format(RequestEntry item, int number, string message)
    {
        string file = item["DefiningProjectFullPath"];
        int line = ItemPlace.LineOf(item.Name, file);
        string place = line > 0 ? $"{file}({line})" : $"{file} ";
        return $"{place}: error PRECALC{number:000}: PrecalcEvaluator '{item.Name}': {message.ReplaceLineEndings(" ")}";
    }
}
