using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;

namespace Precalc.Generator.Formulas.Page;

/// <summary>For each section of an evaluator's source, the formula that it implements and its place in the paper.</summary>
internal static class SourceGuide
{
    private const string NotInPaper = "None";
    private const string OfSplit = "[the split](#the-split)";

    private static readonly Section[] Split =
    [
        new(
            "`Sweep`",
            $"`ends`, `z` and `conflict_upto` of {OfSplit}, and their mirror images",
            "§6.3.1: the k_ij, by j"
        ),
        new("`SumBlocked`", $"`crossing` of {OfSplit}, by Horner's rule", "§6.3.1: the k_ij across the middle"),
        new("`PrepareOpen`, `SumOpen`", $"`passing` of {OfSplit}, only where Z would lose digits", "§6.3: 1 − k"),
    ];

    private static readonly Section[] Table =
    [
        new(
            "`Table`, the sections on no detour",
            "`noDetour`, by [butterflies](#the-butterflies)",
            "§6.2.1, statement 3c"
        ),
        new(
            "`Table`, the others",
            "`piece`, `y`, Spt\\* and Pls\\* of [any path](#any-path), over Z",
            "§6.1 and §6.2.3"
        ),
        new("`TableKernel`", "Nothing itself: it calls the `Table` that suits the machine", NotInPaper),
    ];

    private static readonly Section LongPieces = new(
        "The fields `noDetour_…`",
        $"`noDetour` of [a path](#any-path), by {OfSplit}, as the conflict of the vertices off a piece",
        "§6.2.1, statement 3c"
    );

    private static readonly Section[] Gradient =
    [
        new("`Sweep` of a gradient", $"The tables of {OfSplit}, all kept", "§6.3.1"),
        new("`ReverseBlocked`, `ReverseOpen`", "The derivatives of k, or of Z, by `ends` and `starts`", NotInPaper),
        new("`ReverseSweep`", "From those, the derivatives by each mass", NotInPaper),
    ];

    public static string Write(EvaluatorCode code)
    {
        List<Section> sections = [];
        sections.AddRange(code.Plan.IsSplit ? Split : []);
        sections.AddRange(code.Plan.HasTableInLoops ? Table : []);
        sections.AddRange(code.Plan.HasGradientInLoops ? Gradient : []);
        sections.AddRange(code.Variables.AllPieces.Any() ? [LongPieces] : []);
        sections.AddRange(code.Kernels.All.Select(kernel => Of(kernel, code)));

        IEnumerable<string> rows = sections.Select(section =>
            $"| {section.Place} | {section.Formula} | {section.Paper} |"
        );
        string ofLoops = code.Plan.IsSplit ? " In a loop it holds that quantity for a vector of sets." : "";
        return $"""
            | In the source | What it computes | Section of the paper |
            |---|---|---|
            {string.Join('\n', rows)}

            A local has the name that its quantity has below, with its vertices: `cut_1to3` is `cut(1,3)`, and `piece_1_3_4` is
            `piece(1,4)` of a path through 1, 3 and 4.{ofLoops}
            """.ReplaceLineEndings("\n");
    }

    private static Section Of(Kernel kernel, EvaluatorCode code)
    {
        string place = $"`{kernel.Kind}`";
        KernelSet kernels = code.Kernels;
        if (kernel == kernels.Conflict)
        {
            return new(
                place,
                "[k](#conflict), from `cut` and `z`. `conflict_upto3` is k of the first 3 vertices",
                "§6.3.2"
            );
        }

        if (kernel == kernels.Normalizer)
        {
            return new(place, "[Z](#normalizer), from `reach` and `z`", "§6.3: 1 − k");
        }

        if (kernel == kernels.Table)
        {
            string patterns = code.Variables.Shape.Chosen.OfType<PathPattern>().Any()
                ? ". §8 leaves patterns open"
                : "";
            return new(place, "Spt\\* and Pls\\* of each row, over Z", $"§6.1 and §6.2.3{patterns}");
        }

        string values = kernel == kernels.ConflictGradient ? "k" : "each chosen path's support and plausibility";
        return new(place, $"The derivatives of {values}, by the same steps backward", NotInPaper);
    }

    private sealed record Section(string Place, string Formula, string Paper);
}
