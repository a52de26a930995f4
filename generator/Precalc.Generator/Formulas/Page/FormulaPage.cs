using System.Text;
using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;
using Precalc.Generator.Formulas.Terms;
using Precalc.Generator.Naming;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Formulas.Page;

/// <summary>Writes formulas.md: what an evaluator computes, where in its source and under which names, and by which plan.</summary>
internal sealed class FormulaPage(GenerationRequest request, EvaluatorCode code, string source)
{
    /// <summary>In characters. GitHub renders no more, so no further path is written out.</summary>
    private const int MaxLength = 300_000;

    /// <summary>Up to here a page lists all paths, and is typeset. In text the names are spelt as in the source.</summary>
    private const int MaxSmallVertices = 5;

    private readonly StringBuilder _page = new();

    private EvaluatorShape Shape => request.Shape;

    private bool IsSmall => Shape.VertexCount <= MaxSmallVertices;

    public static string Write(GenerationRequest request, EvaluatorCode code, string source) =>
        new FormulaPage(request, code, source).Write();

    /// <summary>The page of a range, which leads to that of each size.</summary>
    public static string WriteIndex(GenerationRequest range)
    {
        IEnumerable<string> links = range
            .Evaluators()
            .Select(size => $"- n = {size.Shape.VertexCount}: [{size.ClassName}]({size.FormulasName})");
        return $"# Formulas of {range.ClassName}\n\nMade by `{range.Command}`. Each size has its own page.\n\n{string.Join('\n', links)}\n";
    }

    /// <summary>Null if that is too long. A screen has no page breaks, so the measure is that of text.</summary>
    private static List<Paragraph>? WithEveryTerm(FormulaRequest formula) =>
        FormulaSheet.IfShort(formula, new TextNotation()) is TidyFormula terms
            ? new TermSheet(formula, terms, evidence: null).WithShifts()
            : null;

    public static string Text(IEnumerable<Paragraph> sheet) => $"```text\n{new TextNotation().Print(sheet)}\n```";

    private string Write()
    {
        _page.Append(Introduction());
        AddFormulas();
        Add("The source", SourceGuide.Write(code));
        AddNames();
        Add("The plan", $"{PlanText.Introduction}\n\n```text\n{string.Join('\n', PlanText.Lines(code))}\n```");
        return _page.ToString();
    }

    private void AddFormulas()
    {
        AddPaths(Shape.Chosen);
        AddPaths(code.Kernels.Vertices is null ? [] : KernelSet.EachVertex(Shape).Except(Shape.Chosen));
        bool hasPaths = Shape.HasAllPaths || Shape.Chosen.OfType<VertexPath>().Any();
        Add("Any path", hasPaths ? Block(SumSheet.OfAnyPath(Shape.VertexCount)) : "");
        Add("Conflict", Block(SheetOf(Request(FormulaKind.Conflict, path: null))));
        bool expandsNormalizer = code.Kernels.Normalizer is not null || code.Kernels.ConflictGradient is not null;
        Add("Normalizer", expandsNormalizer ? Block(SumSheet.OfNormalizer(Shape.VertexCount)) : "");
        Add("Fixed masses", Block(FixedMassList.Of(Shape)));
        AddPaths(IsSmall ? Enumerable.Range(0, Shape.RowCount).Select(Shape.PropositionAt).Except(Shape.Chosen) : []);
    }

    private void AddPaths(IEnumerable<Proposition> paths)
    {
        foreach (Proposition path in paths.Distinct())
        {
            Add($"Path {path}", $"{Belief(FormulaKind.Support, path)}\n\n{Belief(FormulaKind.Plausibility, path)}");
        }
    }

    /// <summary>The equations of the loops, in the sizes of the class to read, and then the other words.</summary>
    private void AddNames()
    {
        var names = new NameGuide(source);
        FormCode? loops = code.Forms.FirstOrDefault();
        List<Term> defined = [];
        if (loops?.Split is not null)
        {
            AddTerms("The split", SplitTerms.All, new Equation("m", $"{loops.Split.Plan.Left}"));
        }

        if (loops?.Table is not null)
        {
            AddTerms("The table", TableTerms.All, new Equation("l", $"{loops.Table.Plan.LowCount}"));
        }

        if (loops?.Vertices is not null)
        {
            AddTerms("The vertices", VertexTerms.All, new Equation("m", $"{loops.Vertices.Plan.Left}"));
        }

        if (loops?.Gradient is not null)
        {
            AddTerms("The gradient", GradientTerms.All, new Equation("m", $"{loops.Gradient.Plan.Left}"));
        }

        Add("Names", $"{names.Introduction(hasLoops: loops is not null)}\n\n{names.Words(defined)}");

        void AddTerms(string title, Term[] terms, params Equation[] sizes)
        {
            Paragraph[] sheet = [.. terms.Except(defined).Select(names.Define)];
            sheet[0] = sheet[0] with { List = sizes };
            defined.AddRange(terms);
            Add(title, Text(sheet));
        }
    }

    private string Introduction() =>
        $"""
            # Formulas of {request.ClassName}

            Made by `{request.Command}`.

            For {Shape.VertexCount} vertices, it computes the conflict k and the normalizer Z = 1 − k{Rows()}{Extras()}.

            Vertex i *fires* with probability `p_i`: the path must then visit it. The step from i to j is *blocked* with
            probability `q_itoj`. Divide Spt\* and Pls\* by Z for the normalised support and plausibility. Sections are those of
            Bergsten and Schubert (1993). `precalc formula` prints any path, also with every term.

            """.ReplaceLineEndings("\n");

    private string Rows() =>
        (Shape.HasAllPaths, Shape.Chosen.Count > 0) switch
        {
            (true, true) => ", and the support and plausibility of all paths and of the chosen ones",
            (true, false) => ", and the support and plausibility of all paths",
            (false, true) => ", and the support and plausibility of the paths below",
            _ => "",
        };

    private string Extras() =>
        (request.HasGradient ? ", with gradients" : "")
        + (
            request.HasVertexBeliefs
                ? ".\nIt also has the support and plausibility that the path visits each vertex"
                : ""
        );

    private string Belief(FormulaKind kind, Proposition path)
    {
        FormulaRequest formula = Request(kind, path);
        if (_page.Length > MaxLength)
        {
            return $"`precalc formula` prints `{formula.FullTitle}`.";
        }

        List<Paragraph>? sheet = path is PathPattern ? SheetOf(formula) : WithEveryTerm(formula);
        if (
            sheet is null
            && kind == FormulaKind.Support
            && path is VertexPath { Vertices.Length: <= PathChain.MostVertices } chain
        )
        {
            return $"`Pls*`, `piece` and `noDetour` are those of [any path](#any-path).\n\n{Text(new PathChain(formula, [.. chain.Vertices]).Sheet())}";
        }

        return sheet is null
            ? $"`{formula.TitleWithSets}` is that of [any path](#any-path), with `S = {formula.Sets[0].Right}`."
            : Block(sheet);
    }

    private FormulaRequest Request(FormulaKind kind, Proposition? path) =>
        new(
            kind,
            new EvaluatorShape(Shape.VertexCount, allPaths: false, path is null ? [] : [path], Shape.FixedMasses)
        );

    /// <summary>The page states the fixed masses once.</summary>
    private List<Paragraph> SheetOf(FormulaRequest formula) =>
        WithEveryTerm(formula)
        ?? SumSheet.Of(
            formula with
            {
                Shape = new(Shape.VertexCount, allPaths: false, formula.Shape.Chosen),
            },
            values: null
        );

    private string Block(IReadOnlyCollection<Paragraph> sheet)
    {
        if (sheet.Count == 0)
        {
            return "";
        }

        return IsSmall ? $"```math\n{new LatexNotation().Print(sheet)}\n```" : Text(sheet);
    }

    /// <summary>A section with nothing in it is left out.</summary>
    private void Add(string title, string body) => _page.Append(body.Length == 0 ? "" : $"\n## {title}\n\n{body}\n");
}
