using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>Writes the support and the plausibility of one vector of paths to the caller's spans.</summary>
internal static class PathResults
{
    public static void Write(
        RoutineBuilder code,
        TableLayout layout,
        Turn block,
        int vector,
        (Symbol Y, Symbol End, Symbol Plausibility) paths
    )
    {
        Symbol plausibility = paths.Plausibility.AtMost(Symbol.One);
        Store(TableTerms.Plausibility, plausibility);
        Store(TableTerms.Support, PathTable.Support(paths.Y, paths.End, plausibility).AtMost(plausibility));

        // The spans have the bare names.
        void Store(Term term, Symbol value)
        {
            Table output = layout.OutputOf(term);
            code.Store(
                vector == 0 ? $"{term.Kind}_at" : term.At(layout.SetOf(vector)),
                layout.BlockOf(block, output),
                vector,
                value
            );
        }
    }
}
