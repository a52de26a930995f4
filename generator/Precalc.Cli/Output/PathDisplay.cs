using Precalc.Cli.Terminal;

namespace Precalc.Cli.Output;

/// <summary>Vertices, steps and paths in words.</summary>
internal static class PathDisplay
{
    /// <summary>The longest list of vertices that is given in full.</summary>
    private const int MaxListed = 40;

    /// <summary>How many of a longer list are named.</summary>
    private const int NamedOfLongList = 20;

    /// <summary>The numbers of the vertices with spaces between, which needs no quotes.</summary>
    public static string ForCsv(Proposition proposition) => $"{proposition}".Replace(',', ' ');

    /// <summary>Its name, or else its number.</summary>
    public static string Vertex(int vertex, Evidence evidence)
    {
        IReadOnlyList<string>? names = evidence.Names;
        return names is null ? $"{vertex}" : TerminalText.Printable(names[vertex - 1]);
    }

    public static string Step(MassId edge, Evidence evidence) => Join(" → ", [edge.From, edge.To], evidence);

    public static string Of(Proposition proposition, Evidence evidence)
    {
        if (proposition is PathPattern pattern)
        {
            return OfPattern(pattern, evidence);
        }

        ReadOnlySpan<int> visited = ((VertexPath)proposition).Vertices;
        if (visited.IsEmpty)
        {
            return "none";
        }

        return visited.Length <= MaxListed ? Join(" → ", visited, evidence) : OfLongPath(visited.ToArray(), evidence);
    }

    /// <summary>Names the first few vertices, and counts the rest.</summary>
    public static string ShortList(ReadOnlySpan<int> vertices, Evidence evidence)
    {
        if (vertices.Length <= NamedOfLongList)
        {
            return Join(", ", vertices, evidence);
        }

        string named = Join(", ", vertices[..NamedOfLongList], evidence);
        return $"{named} and {vertices.Length - NamedOfLongList} more";
    }

    private static string OfPattern(PathPattern pattern, Evidence evidence)
    {
        string through = pattern.Through.IsEmpty ? "" : $"through {Join(", ", pattern.Through, evidence)}";
        string avoiding = pattern.Avoiding.IsEmpty ? "" : $"avoiding {Join(", ", pattern.Avoiding, evidence)}";
        return $"{through} {avoiding}".Trim();
    }

    /// <summary>A long path is told by the vertices that it leaves out, if those are fewer.</summary>
    private static string OfLongPath(int[] visited, Evidence evidence)
    {
        int[] skipped = [.. Enumerable.Range(1, evidence.VertexCount).Except(visited)];
        if (skipped.Length == 0)
        {
            return "every vertex";
        }

        if (skipped.Length >= visited.Length)
        {
            return $"only {ShortList(visited, evidence)}";
        }

        string exceptions = skipped.Length <= MaxListed ? Join(", ", skipped, evidence) : ShortList(skipped, evidence);
        return $"every vertex but {exceptions}";
    }

    private static string Join(string separator, ReadOnlySpan<int> vertices, Evidence evidence)
    {
        string[] names = new string[vertices.Length];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = Vertex(vertices[i], evidence);
        }

        return string.Join(separator, names);
    }
}
