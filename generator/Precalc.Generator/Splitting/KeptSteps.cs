using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Splitting;

/// <summary>What a sweep keeps of each step, so that it can be taken back.</summary>
/// <param name="Joined">joined(t, A), in the place of the set A ∪ {t}.</param>
/// <param name="Open">open(A, t), likewise.</param>
/// <param name="Reached">For each vertex, the probability of no conflict up to it if it fires.</param>
internal sealed record KeptSteps(Table Joined, Table Open, Table Reached)
{
    public static KeptSteps In(WorkArea area, int vertexCount, VectorForm form) =>
        new(
            area.Vectors(SweepTerms.Left.Joined.Kind, (1 << vertexCount) / form.Lanes),
            area.Vectors(EdgeTerms.Into.Open.Kind, (1 << vertexCount) / form.Lanes),
            area.Scalars(VertexTerms.Reached.Kind, vertexCount)
        );

    /// <summary>Another view of the two tables of sets.</summary>
    public KeptSteps Seen(Func<Table, Table> viewOf) => this with { Joined = viewOf(Joined), Open = viewOf(Open) };
}
