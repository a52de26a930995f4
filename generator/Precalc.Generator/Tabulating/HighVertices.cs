using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Subsets;
using static Precalc.Generator.Naming.TableTerms;

namespace Precalc.Generator.Tabulating;

/// <summary>Records the stage that puts the masses of the high vertices into tables, so that loops can take them by index.</summary>
internal sealed class HighVertices(RoutineBuilder code, TableLayout layout)
{
    private readonly Masses<Symbol> _masses = code.Masses;
    private readonly int[] _vertices = layout.HighVertices;

    /// <summary>The second factor of 1/Z, which ends every plausibility.</summary>
    public static Symbol RestOfScale(RoutineBuilder code, TableLayout layout) =>
        Underflow.IsPossible(code.Masses.VertexCount) ? code.Load("restOfScale", layout.RestOfScale) : Symbol.One;

    /// <summary>gap(a, b), from the gap that is one vertex shorter.</summary>
    public static Symbol GapOf(Masses<Symbol> masses, int a, int b) =>
        b == a + 1 ? Symbol.One : (GapOf(masses, a, b - 1) * masses.NotP(b - 1)).Labelled($"{Gap.Kind}_{a}to{b}");

    public void Record()
    {
        foreach ((int high, int vertex) in _vertices.Index())
        {
            code.Section($"Vertex {vertex}.");
            CopyVertex(high, vertex);
            CopyDoubts(high, vertex);
        }

        code.Section("The empty set, whose products are all 1.");
        HighRow empty = layout.RowOfEmptySet;
        IEnumerable<Table> across = code.Form.Lanes > 1 ? [empty.Across] : [];
        foreach (
            Table field in across.Concat([
                empty.Closing,
                empty.Tail,
                .. layout.LowVertices[code.Form.LaneBits..].Select(empty.DeadEndOf),
            ])
        )
        {
            code.Store(field.Field!.Value.Name, field, 0, Symbol.One);
        }

        FillLeaps();
        FillDeadEnds();
    }

    private void CopyVertex(int high, int vertex)
    {
        VertexRow row = layout.Vertex(high);
        code.Store(
            $"{Gap.Kind}_{layout.Plan.LowCount}to{vertex}",
            row.Gap,
            0,
            GapOf(_masses, layout.Plan.LowCount, vertex)
        );
        code.Store(End.Of(vertex), row.End, 0, PathTable.End(_masses, vertex));
        foreach (int low in layout.LowVertices)
        {
            code.Store($"{MassId.Doubt(low, vertex)}", row.DoubtFrom(low), 0, _masses.Q(low, vertex));
        }

        (RoleRow inner, RoleRow last) = (layout.Role(high, isLast: false), layout.Role(high, isLast: true));
        code.Store(Role.Of(vertex), inner.Role, 0, _masses.NotP(vertex));
        code.Store(Start.Of(vertex), inner.Start, 0, Symbol.Zero);
        code.Store(Role.Of(vertex), last.Role, 0, _masses.P(vertex));
        code.Store(Start.Of(vertex), last.Start, 0, PathTable.Start(_masses, vertex));
    }

    private void CopyDoubts(int high, int vertex)
    {
        foreach ((int later, int target) in _vertices.Index().Skip(high + 1))
        {
            code.Store($"{MassId.Doubt(vertex, target)}", layout.Leap(high, later).Doubt, 0, _masses.Q(vertex, target));
        }
    }

    /// <summary>The leap from a vertex to the end grows by one gap at a time, and each other leap is made on the way.</summary>
    private void FillLeaps()
    {
        Symbol restOfScale = RestOfScale(code, layout);
        code.Repeat("vertex", _vertices.Length, ["vertex counts the high vertices b.", .. Gap.Equations], b =>
        {
            Symbol isQuiet = code.Load("not_p", layout.InnerRole(b).Role);
            code.Repeat(
                new Turns(
                    "earlier",
                    Count: 0,
                    ["earlier counts the high vertices a before b.", Leap.Equations[^1]],
                    LoopRange.BelowOuter
                ),
                a =>
                {
                    Table gapSoFar = layout.LeapToEnd(a).Leap;
                    Symbol gap = code.Load(Gap.Kind, gapSoFar);
                    LeapRow step = layout.Leap(a, b);
                    code.Store(Leap.Kind, step.Leap, 0, gap * (Symbol.One - code.Load("doubt", step.Doubt)));
                    code.Store(Gap.Kind, gapSoFar, 0, gap * isQuiet);
                }
            );
            code.Store(Gap.Kind, layout.LeapToEnd(b).Leap, 0, Symbol.One);
        });

        if (Underflow.IsPossible(_masses.VertexCount))
        {
            code.Repeat("vertex", _vertices.Length, [Leap.Equations[0], "restOfScale ends every plausibility."], a =>
                code.Store(
                    Leap.Kind,
                    layout.LeapToEnd(a).Leap,
                    0,
                    code.Load(Gap.Kind, layout.LeapToEnd(a).Leap) * restOfScale
                )
            );
        }
    }

    private void FillDeadEnds()
    {
        string deadEnd = EdgeTerms.OutOf.Blocked.Kind;
        code.Repeat("vertex", _vertices.Length, ["For each high vertex t: deadEnd(t,{}) = 1"], vertex =>
            code.Store(deadEnd, vertex.As(SetPart.Single).BlockOf(layout.DeadEnds, 1), 0, Symbol.One)
        );

        string[] heading =
        [
            $"set is a subset of {Turns.Describe(_vertices)}, with the first vertex t, the second v, and the others B.",
            "deadEnd(t,{v} ∪ B) = q(t,v)*deadEnd(t,B)",
        ];
        code.Repeat(new Turns("set", 1 << _vertices.Length, heading, LoopRange.SetsOfSeveral), set =>
        {
            Symbol toOthers = code.Load(
                $"{deadEnd}_allButSecond",
                set.As(SetPart.AllButSecond).BlockOf(layout.DeadEnds, 1)
            );
            code.Store(
                deadEnd,
                set.BlockOf(layout.DeadEnds, 1),
                0,
                code.Load("doubt", layout.FirstLeap(set).Doubt) * toOthers
            );
        });
    }
}
