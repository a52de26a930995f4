using Precalc.Solver;

namespace Precalc.Cli.Mathematics;

/// <summary>The conflict that arises at one edge, which is the paper's k_ij, and its share of all.</summary>
internal sealed record ConflictShare(MassId Edge, Estimate Conflict, double Share)
{
    /// <summary>The edges with the most conflict, the largest first.</summary>
    public static ConflictShare[] Largest(Answer answer, int count)
    {
        var largest = answer.ConflictByEdge.OrderByDescending(term => term.Conflict.Log).Take(count);
        return [.. largest.Select(term => new ConflictShare(term.Edge, term.Conflict, ShareOf(term.Conflict, answer)))];
    }

    /// <summary>What all other edges have together.</summary>
    public static (double Conflict, double Share) Rest(Answer answer, ConflictShare[] edges)
    {
        double share = Math.Max(0, 1 - edges.Sum(edge => edge.Share));
        return (share * answer.Conflict.Value, share);
    }

    /// <summary>Divided before either becomes a double, since both may underflow.</summary>
    private static double ShareOf(Estimate part, Answer answer) =>
        Math.Min(1, part.Bounds.Middle.Over(answer.Conflict.Bounds.Middle));
}
