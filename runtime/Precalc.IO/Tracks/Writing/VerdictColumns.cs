using Precalc.IO.Tracks.Judging;

namespace Precalc.IO.Tracks.Writing;

/// <summary>The columns that are added to the input's.</summary>
internal static class VerdictColumns
{
    public const string Kept = "kept";
    public const string Support = "support";
    public const string Plausibility = "plausibility";
    public const string Note = "note";
    public const string Object = "object";

    public static string[] Of(JudgedTable table) =>
        table.HasObjects ? [Kept, Support, Plausibility, Note, Object] : [Kept, Support, Plausibility, Note];
}
