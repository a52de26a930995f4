namespace Precalc.IO.Tracks.Writing;

/// <summary>The columns that are added to the input's.</summary>
internal static class VerdictColumns
{
    public const string Kept = "kept";
    public const string Support = "support";
    public const string Plausibility = "plausibility";
    public const string Note = "note";

    public static string[] All => [Kept, Support, Plausibility, Note];
}
