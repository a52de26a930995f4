namespace Precalc.Build.Tasks;

/// <summary>The metadata of a PrecalcEvaluator item.</summary>
internal static class MetadataNames
{
    public const string Vertices = nameof(Vertices);
    public const string Window = nameof(Window);
    public const string Paths = nameof(Paths);
    public const string Through = nameof(Through);
    public const string Avoiding = nameof(Avoiding);
    public const string ConflictOnly = nameof(ConflictOnly);
    public const string VertexBeliefs = nameof(VertexBeliefs);
    public const string Gradient = nameof(Gradient);
    public const string Namespace = nameof(Namespace);
    public const string Visibility = nameof(Visibility);
    public const string Fix = nameof(Fix);
    public const string FixFrom = nameof(FixFrom);
    public const string Formulas = nameof(Formulas);
    public const string SourceOnly = nameof(SourceOnly);

    /// <summary>What only an evaluator for a fixed number of vertices takes.</summary>
    public static readonly string[] OfGraphs =
    [
        Vertices,
        Paths,
        Through,
        Avoiding,
        ConflictOnly,
        Gradient,
        Fix,
        FixFrom,
    ];

    public static readonly string[] All =
    [
        .. OfGraphs,
        Window,
        VertexBeliefs,
        Namespace,
        Visibility,
        Formulas,
        SourceOnly,
    ];

    /// <summary>A slip for one of these is an error. A name near a newer one was once only a warning, and must stay one.</summary>
    private static readonly string[] MayBeMisspelt = [.. All.Except([Window, VertexBeliefs])];

    /// <summary>What editors read on any item.</summary>
    private static readonly string[] OfEditors = ["Visible", "Link", "LinkBase", "SubType", "DependentUpon"];

    /// <summary>Other words for the same thing, such as those of the command line.</summary>
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["N"] = Vertices,
        ["Vertex"] = Vertices,
        ["VertexCount"] = Vertices,
        ["Internal"] = Visibility,
        ["FixFile"] = FixFrom,
    };

    public static bool IsKnown(string name) => All.Concat(OfEditors).Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The name that an unknown one is a slip for, if there is any.</summary>
    public static string? MeantBy(string name)
    {
        if (Synonyms.TryGetValue(name, out string? meant))
        {
            return meant;
        }

        string typed = name.ToUpperInvariant();
        string closest = MayBeMisspelt.OrderBy(known => Distance(typed, known.ToUpperInvariant())).First();
        bool isTypo = Distance(typed, closest.ToUpperInvariant()) <= (name.Length > 4 ? 2 : 1);
        return isTypo ? closest : Array.Find(MayBeMisspelt, known => StartsEitherWay(typed, known.ToUpperInvariant()));
    }

    private static bool StartsEitherWay(string typed, string known) =>
        typed.StartsWith(known, StringComparison.Ordinal)
        || (typed.Length > 2 && known.StartsWith(typed, StringComparison.Ordinal));

    /// <summary>Levenshtein's: the fewest letters to add, drop or change.</summary>
    private static int Distance(string x, string y)
    {
        int[] row = [.. Enumerable.Range(0, y.Length + 1)];
        foreach (char letter in x)
        {
            int[] next = new int[row.Length];
            next[0] = row[0] + 1;
            for (int j = 1; j < row.Length; j++)
            {
                int byChange = row[j - 1] + (letter == y[j - 1] ? 0 : 1);
                next[j] = Math.Min(byChange, Math.Min(row[j], next[j - 1]) + 1);
            }

            row = next;
        }

        return row[y.Length];
    }
}
