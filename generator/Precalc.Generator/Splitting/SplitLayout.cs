using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Splitting;

/// <summary>The arrays that the routines of a split have in common.</summary>
internal sealed class SplitLayout
{
    public SplitLayout(SplitPlan plan, WorkArea shared, WorkArea own)
    {
        int n = plan.Left + plan.Right;
        int lanes = plan.Form.Lanes;
        (Shared, Own) = (shared, own);

        // For k and Z, the runtime looks for these two at the start of their areas.
        Totals = Shared.Scalars("totals", 3);
        Result = Own.Scalars("result", 1);

        Left = HalfOf("left", SweepTerms.Left, [.. Enumerable.Range(1, plan.Left)]);
        Right = HalfOf("right", SweepTerms.Right, [.. Enumerable.Range(0, plan.Right).Select(bit => n - bit)]);
        GroupEdges = EdgeTable.In(Shared, EdgeTerms.Into, plan.GroupCount, Right.Vertices);

        Half HalfOf(string name, SweepTerms terms, int[] vertices) =>
            new(name, terms, vertices, Shared.Vectors(terms.Ends.Kind, (1 << vertices.Length) / lanes));
    }

    public WorkArea Shared { get; }

    public WorkArea Own { get; }

    public Table Totals { get; }

    public Table Result { get; }

    public Half Left { get; }

    public Half Right { get; }

    /// <summary>The edges to each right vertex from the left ones that a group's number stands for.</summary>
    public EdgeTable GroupEdges { get; }
}
