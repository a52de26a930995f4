using System.Text.RegularExpressions;

namespace Precalc.Build.Tasks;

/// <summary>Finds an item in the file that declares it, since MSBuild does not keep its line.</summary>
internal static class ItemPlace
{
    /// <summary>Counted from 1. It is 0 for an item whose name is not written out there.</summary>
    public static int LineOf(string item, string file)
    {
        string text = File.Exists(file) ? File.ReadAllText(file) : "";
        Match declaration = Regex.Match(
            text,
            $"""<PrecalcEvaluator\s[^>]*?Include\s*=\s*["']{Regex.Escape(item)}["']""",
            RegexOptions.RightToLeft
        );
        return declaration.Success ? 1 + text.Take(declaration.Index).Count(character => character == '\n') : 0;
    }
}
