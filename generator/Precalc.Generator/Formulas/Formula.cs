using Precalc.Generator.Formulas;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Terms;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>
/// The conflict, or the unnormalised support or plausibility of a path, as a polynomial in the masses. Immutable and
/// thread-safe.
/// </summary>
/// <remarks>
/// Every member throws <see cref="InvalidInputException"/> for a vertex or a mass outside the graph, and
/// <see cref="LimitExceededException"/> for a formula that is too large for what is asked of it. Only the formula's own
/// size counts, and as text or LaTeX a formula prints for any graph.
/// </remarks>
public sealed class Formula
{
    private readonly FormulaRequest _request;
    private readonly AccurateForm _accurate;

    internal Formula(
        FormulaKind kind,
        int vertexCount,
        Proposition? path,
        IReadOnlyDictionary<MassId, double>? fixedMasses = null
    )
    {
        var shape = new EvaluatorShape(vertexCount, allPaths: false, chosen: path is null ? [] : [path], fixedMasses);
        _request = new FormulaRequest(kind, shape);
        _accurate = new AccurateForm(_request);
    }

    private EvaluatorShape Shape => _request.Shape;

    /// <summary>The conflict k of a graph (§6.3).</summary>
    public static Formula Conflict(int vertexCount) => new(FormulaKind.Conflict, vertexCount, path: null);

    /// <summary>The unnormalised support of a path (§6.2) or a pattern.</summary>
    public static Formula Support(int vertexCount, Proposition path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Formula(FormulaKind.Support, vertexCount, path);
    }

    /// <summary>The unnormalised plausibility of a path (§6.1) or a pattern.</summary>
    public static Formula Plausibility(int vertexCount, Proposition path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Formula(FormulaKind.Plausibility, vertexCount, path);
    }

    /// <summary>The formula with values in place of some masses. A mass that is already gone stays as it was.</summary>
    public Formula Substitute(IReadOnlyDictionary<MassId, double> values)
    {
        Dictionary<MassId, double> allFixed = Shape.FixedMasses.UnionBy(values, pair => pair.Key).ToDictionary();
        return new Formula(_request.Kind, Shape.VertexCount, _request.Path, allFixed);
    }

    /// <summary>The value for some evidence, which must agree with the substituted masses.</summary>
    public double Evaluate(Evidence evidence)
    {
        Shape.CheckFits(evidence);
        SizeLimits.CheckFixedMasses(Shape);

        // Rounding can carry the result just past 1.
        return Math.Min(_accurate.Evaluate(evidence), 1);
    }

    /// <summary>The formula multiplied out into monomials, on one line.</summary>
    public string Expand()
    {
        SizeLimits.CheckFixedMasses(Shape);
        return OneLine.Expanded(_request);
    }

    /// <summary>The formula in one of its printed forms.</summary>
    public string Print(FormulaFormat format = FormulaFormat.Text) => PrintWith(new FormulaOptions { Format = format });

    /// <summary>Prints the formula with options, such as writing out every term or showing the value of each part.</summary>
    /// <exception cref="InvalidInputException">
    /// The evidence does not fit the formula, or is given for a format that has no parts.
    /// </exception>
    public string PrintWith(FormulaOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        SizeLimits.CheckFixedMasses(Shape);
        if (options.Evidence is not null)
        {
            Shape.CheckFits(options.Evidence);
        }

        return options.Format switch
        {
            FormulaFormat.Text => Print(new TextNotation(), options),
            FormulaFormat.Latex => Print(new LatexNotation(), options),
            _ when options.Evidence is not null => throw new InvalidInputException(
                "Only the formats text and latex show the values for some evidence."
            ),
            FormulaFormat.Expression => OneLine.Expression(_request),
            FormulaFormat.CSharp => _accurate.PrintMethod(summary: ToString()),
            _ => throw new ArgumentOutOfRangeException(nameof(options)),
        };
    }

    /// <summary>What this is the formula of, such as <c>Spt*(1,3) for 3 vertices</c>.</summary>
    public override string ToString() => $"{_request.FullTitle} for {Shape.VertexCount} vertices";

    private string Print(Notation notation, FormulaOptions options) =>
        notation.Print(FormulaSheet.Of(_request, notation, options.Unrolled, options.Evidence));
}
