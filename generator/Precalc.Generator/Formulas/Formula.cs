using Precalc.Generator.Expansion;
using Precalc.Generator.Formulas;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator;

/// <summary>
/// The conflict, or the unnormalised support or plausibility of a path, as a polynomial in the masses. Immutable and
/// thread-safe.
/// </summary>
/// <remarks>
/// Every member throws <see cref="InvalidInputException"/> for a vertex or a mass outside the graph, and
/// <see cref="LimitExceededException"/> for a formula that is too large. The size is judged when the formula is
/// printed or evaluated, so a large graph can first be made small with <see cref="Substitute"/>.
/// </remarks>
public sealed class Formula
{
    private readonly FormulaKind _kind;
    private readonly EvaluatorShape _shape;
    private bool _isWithinLimits;

    internal Formula(
        FormulaKind kind,
        int vertexCount,
        Proposition? path,
        IReadOnlyDictionary<MassId, double>? fixedMasses = null
    )
    {
        _kind = kind;
        _shape = new EvaluatorShape(vertexCount, allPaths: false, chosen: path is null ? [] : [path], fixedMasses);
    }

    private Proposition Path => _shape.Chosen[0];

    private string Title => _kind == FormulaKind.Conflict ? "k" : $"{Abbreviation}*({Path})";

    private string LatexTitle =>
        _kind == FormulaKind.Conflict ? "k" : $@"\mathrm{{{Abbreviation}}}^{{*}}(\text{{{Path}}})";

    private string Abbreviation => _kind == FormulaKind.Support ? "Spt" : "Pls";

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
        Dictionary<MassId, double> allFixed = _shape.FixedMasses.UnionBy(values, pair => pair.Key).ToDictionary();
        return new Formula(_kind, _shape.VertexCount, _shape.Chosen.SingleOrDefault(), allFixed);
    }

    /// <summary>The value for some evidence, which must agree with the substituted masses.</summary>
    public double Evaluate(Evidence evidence)
    {
        _shape.CheckFits(evidence);

        // Expanding first refuses what is too large, since the sum in doubles has no limit of its own.
        if (!_isWithinLimits)
        {
            _ = ForComputing();
            _isWithinLimits = true;
        }

        var formulas = new GraphFormulas<Real>(new Masses<Real>(evidence, Real.From));

        // Rounding can carry the result just past 1.
        return Math.Min(PickFrom(formulas).Value, 1);
    }

    /// <summary>The formula multiplied out into monomials, on one line.</summary>
    public string Expand() => ForReading().Expanded();

    /// <summary>The formula in one of its printed forms.</summary>
    public string Print(FormulaFormat format = FormulaFormat.Text) =>
        format switch
        {
            FormulaFormat.Text => ForReading().Text(Title),
            FormulaFormat.Expression => ForReading().Expression(),
            FormulaFormat.Latex => ForReading().Latex(LatexTitle),
            FormulaFormat.CSharp => new FormulaMethod(ForComputing(), _shape.VertexCount).Print(summary: ToString()),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    /// <summary>What this is the formula of, such as <c>Spt*(1,3) for 3 vertices</c>.</summary>
    public override string ToString() => $"{Title} for {_shape.VertexCount} vertices";

    private T PickFrom<T>(IFormulas<T> formulas) =>
        _kind switch
        {
            FormulaKind.Conflict => formulas.Conflict(),
            FormulaKind.Support => formulas.Support(Path),
            _ => formulas.Plausibility(Path),
        };

    private Kernel ForComputing()
    {
        SizeLimits.CheckFormula(_shape);
        return Expander.ToKernel(new(_shape), _kind.ToString(), normalises: false, formulas => [PickFrom(formulas)]);
    }

    private FormulaText ForReading()
    {
        SizeLimits.CheckFormula(_shape);
        var form = new ReadingForm(_shape);
        Symbol root = PickFrom(form);
        return new FormulaText(form, root.Node, _shape.VertexCount);
    }
}
