using Precalc.Generator.Emission;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;
using Precalc.Generator.Naming;
using Precalc.Generator.Requests;
using Precalc.Generator.Windows;

namespace Precalc.Generator.Formulas.Page;

/// <summary>Writes the formulas.md of a window.</summary>
internal static class WindowPage
{
    private const string Routines = """
        | In the source | What it computes | Section of the paper |
        |---|---|---|
        | `Gather` | A row of doubts for each distance, so that a vector holds consecutive reports | None |
        | `Cut` | `cut` of each segment that ends at a report, by [the loops](#the-loops) | §6.3.2: one formula, shifted |
        | `Reach` | `reach` likewise, only where 1 − `cut` would lose digits | §6.3: 1 − k |
        | `Forward` | `recent`, `free`, `joined` and `added` of [the conflict](#conflict) | §6.3.1: the k_ij, by j |
        | `Backward` | `onward`, `onwardFree` and `ifFires` of [the beliefs](#which-reports-are-true) | §8 leaves this open |
        | `Change`, `Beliefs` | `change`, and from it `support` and `plausibility` | §8 leaves this open |
        | `BestForward`, `BestBackward` | The two halves of [the most plausible path](#the-most-plausible-path) | §6.1 |
        """;

    public static string Write(WindowRequest request, WindowCode code, string source)
    {
        var names = new NameGuide(source);
        Term[] ofBeliefs = [.. ChainTerms.OfSupport, .. ChainTerms.OfPlausibility];
        Term[] all = [.. ChainTerms.OfConflict, .. ofBeliefs, .. ChainTerms.OfBestPath, .. SegmentTerms.All];
        var split = new Paragraph("The last far vertex.", new Equation("m", $"{code.Plan.FarCount}"));
        string page = $"""
            # Formulas of {request.ClassName}

            Made by `{request.Command}`.

            For any number of reports with a window of {request.Width}, it computes ln Z, the support and the plausibility that
            the path visits each report, and the most plausible path. Z is 1 minus the conflict k.

            Report t *fires* with probability `p(t)`: the path must then visit it. The step from a to b is *blocked* with
            probability `q(a,b)`, and is *open* otherwise. A *route* is any series of steps. The *segment* from a to b is those
            two reports and all between them. Where a quantity has several equations, the first whose condition holds applies.
            A § refers to a section of Bergsten and Schubert (1993).

            ## Conflict

            {FormulaPage.Text([
                WindowSheet.Size(request.Width),
                .. ChainTerms.OfConflict.Select(names.Define),
                SumSheet.HowToRead,
            ])}

            ## Segments

            {FormulaPage.Text(WindowSheet.Segments(request.Width, withSupport: true))}

            ## Which reports are true

            {FormulaPage.Text(ofBeliefs.Select(names.Define))}

            ## The most plausible path

            {FormulaPage.Text(ChainTerms.OfBestPath.Select(names.Define))}

            ## The source

            You need the rest of this page only to read the source. The *driver* in `Precalc.Runtime` calls the routines below for
            a *block* of up to 64 reports. Each report takes one *lane* of a vector. A *codelet* is a piece of code without loops.

            {PlanText.WhatToReadOfWindow}

            {Routines}

            ## The loops

            The loops sum all segments that end at one report. They call that report vertex w + 1, and the reports before it the
            vertices 1 to w. The vertices up to m are *far*, and the others are *near*. The sums take three steps.

            1. From the start of a segment, `walk` finds the set A of far vertices that open routes reach.
            2. Going back from the report, `walkBack` finds the set B of near vertices that have an open route to the report.
            3. The segment is cut if every step from A to B is blocked. For one B, `fold` sums that probability over all sets A.

            A segment that starts at a near vertex needs only the second step. To find `change`, the loops take the three steps
            backward. `worthBack`, `by_walk` and `worth` then say how much each set adds to Z.

            {FormulaPage.Text([split, .. SegmentTerms.All.Select(names.Define)])}

            ## Names

            {names.Introduction(hasLoops: false)}
            In the class `OneReport`, a number is the distance d. In a loop, a set also has the vertices that the counters give.

            {names.Words(all)}

            ## The plan

            {PlanText.IntroductionOfWindow}

            ```text
            {string.Join('\n', PlanText.Lines(code))}
            ```

            """;
        return page.ReplaceLineEndings("\n");
    }
}
