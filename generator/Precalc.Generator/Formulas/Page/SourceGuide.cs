using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Formulas.Page;

/// <summary>For each section of an evaluator's source, the formula that it implements and its place in the paper.</summary>
internal static class SourceGuide
{
    private const string NotInPaper = "None";
    private const string OfSplit = "[the split](#the-split)";
    private const string OfTable = "[the table](#the-table)";

    private static readonly Section[] Split =
    [
        new(
            "`Sweep`",
            $"`ends`, `z` and `conflict_upto` of {OfSplit}, and their mirror images",
            "§6.3.1: the k_ij, by j"
        ),
        new("`TabulateGroups`", "`blocked` and `open` across the middle", NotInPaper),
        new("`SumBlocked`", $"`crossing` of {OfSplit}, by Horner's rule", "§6.3.1: the k_ij across the middle"),
        new("`PrepareOpen`, `SumOpen`", $"`passing` of {OfSplit}, only where Z would lose digits", "§6.3: 1 − k"),
    ];

    private static readonly Section[] Table =
    [
        new(
            "`Run` of `Table`",
            $"`piece`, `y`, `support` and `plausibility` of {OfTable}, for one set H in each turn",
            "§6.1 and §6.2.3"
        ),
        new("`HighVertices`, `Edges`", "The tables from which its loops take the masses", NotInPaper),
        new(
            "`LowPaths`",
            "The paths that have only low vertices, and their factors in longer paths",
            "§6.1 and §6.2.3"
        ),
        new("`Detours…`", "`noDetour_from`, for the high vertices t in the method's name", "§6.2.1, statement 3c"),
    ];

    private static readonly Section LongPieces = new(
        "The fields `noDetour_…`",
        $"`noDetour` of [a path](#any-path), by {OfSplit}, as the conflict of the vertices off a piece",
        "§6.2.1, statement 3c"
    );

    private static readonly Section[] Vertices =
    [
        new(
            "`Sweep` and `TabulateGroups` of `FirstVertices`",
            "The tables of another split, with `joined` and `open` kept",
            "§6.3.1"
        ),
        new(
            "`SubtractBlocked`, `AddOpen`",
            "`worth` of [the vertices](#the-vertices) at the middle, by one or the other",
            NotInPaper
        ),
        new("`Run` of `FirstVertices`", "From there back to each vertex, and its two values", "§8 leaves this open"),
    ];

    private static readonly Section[] Gradient =
    [
        new("`Sweep` of a gradient", $"The tables of {OfSplit}, all kept", "§6.3.1"),
        new(
            "`ReverseBlocked`, `ReverseOpen`",
            "The derivatives of k, or of Z, by `ends` and `starts`: see [the gradient](#the-gradient)",
            NotInPaper
        ),
        new("`ReverseSweep`", "From those, the derivatives by each mass", NotInPaper),
    ];

    public static string Write(EvaluatorCode code)
    {
        List<Section> sections = [];
        sections.AddRange(code.Plan.IsSplit ? Split : []);
        sections.AddRange(code.Plan.HasTableInLoops ? Table : []);
        sections.AddRange(code.Plan.Vertices == VertexWay.Loops ? Vertices : []);
        sections.AddRange(code.Plan.HasGradientInLoops ? Gradient : []);
        sections.AddRange(code.Variables.AllPieces.Any() ? [LongPieces] : []);
        sections.AddRange(code.Kernels.All.Select(kernel => Of(kernel, code)));

        IEnumerable<string> rows = sections.Select(section =>
            $"| {section.Place} | {section.Formula} | {section.Paper} |"
        );
        const string OfCases =
            " Where a quantity below has several equations, the first whose condition holds applies.";
        return $"""
            {PlanText.WhatToRead(code)}{(code.Plan.IsSplit ? OfCases : "")}

            | In the source | What it computes | Section of the paper |
            |---|---|---|
            {string.Join('\n', rows)}
            """.ReplaceLineEndings("\n");
    }

    private static Section Of(Kernel kernel, EvaluatorCode code)
    {
        string place = $"`{kernel.Kind}`";
        KernelSet kernels = code.Kernels;
        if (kernel == kernels.Conflict)
        {
            return new(place, "[k](#conflict), one vertex at a time", "§6.3.2");
        }

        if (kernel == kernels.Normalizer)
        {
            return new(place, "[Z](#normalizer), likewise", "§6.3: 1 − k");
        }

        if (kernel == kernels.Table)
        {
            string patterns = code.Variables.Shape.Chosen.OfType<PathPattern>().Any()
                ? ". §8 leaves patterns open"
                : "";
            return new(place, "Spt\\* and Pls\\* of each row, over Z", $"§6.1 and §6.2.3{patterns}");
        }

        if (kernel == kernels.Vertices)
        {
            return new(place, "Spt\\* and Pls\\* of the path through each vertex, over Z", "§8 leaves patterns open");
        }

        string values = kernel == kernels.ConflictGradient ? "k" : "each chosen path's support and plausibility";
        return new(place, $"The derivatives of {values}, by the same steps backward", NotInPaper);
    }

    private sealed record Section(string Place, string Formula, string Paper);
}
