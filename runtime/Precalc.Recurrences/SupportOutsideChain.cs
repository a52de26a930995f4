using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences;

/// <summary>
/// The factor of a path's support that does not depend on which of its inner vertices fire: the path is plausible, both
/// its ends fire, and no open edge extends it past either. The other factor is the <see cref="Chain{T}"/> over the
/// path's own vertices, whose segments are the probabilities that a piece has no open route beside it.
/// </summary>
public static class SupportOutsideChain
{
    public static T Of<T>(IMasses<T> masses, VertexPath path)
        where T : struct, IScalar<T>
    {
        if (path.Vertices.IsEmpty)
        {
            return T.Zero;
        }

        int first = path.Vertices[0];
        int last = path.Vertices[^1];
        T ends = masses.P(first) * (first == last ? T.One : masses.P(last));

        // In a sparse graph, an edge without doubt soon ends these products.
        for (int before = 1; before < first && !ends.IsZero; before++)
        {
            ends *= masses.Q(before, first);
        }

        for (int after = last + 1; after <= masses.VertexCount && !ends.IsZero; after++)
        {
            ends *= masses.Q(last, after);
        }

        return PathPlausibility.Of(masses, path, scale: T.One, ProductOrder.ByVertex) * ends;
    }
}
