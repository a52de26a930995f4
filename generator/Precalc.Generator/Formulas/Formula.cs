using Precalc.Solver;

namespace Precalc.Generator;

/// <summary>The conflict, or the unnormalised support or plausibility of a path, as a polynomial in the masses. Immutable and thread-safe.</summary>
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
    ) =>
        (_kind, _shape) = (
            kind,
            new EvaluatorShape(vertexCount, allPaths: false, path is null ? [] : [path], fixedMasses)
        );

    private Proposition Path => _shape.Chosen[0];

    private string Title => _kind == FormulaKind.Conflict ? "k" : $"{Abbreviation}*({Path})";

    private string Abbreviation => _kind == FormulaKind.Support ? "Spt" : "Pls";

    /// <summary>The conflict k of a graph (§6.3).</summary>
    public static Formula Conflict(int vertexCount) => new(FormulaKind.Conflict, vertexCount, null);

    /// <summary>The unnormalised support of a path (§6.2) or a pattern.</summary>
    public static Formula Support(int vertexCount, Proposition path) =>
        new(FormulaKind.Support, vertexCount, path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>The unnormalised plausibility of a path (§6.1) or a pattern.</summary>
    public static Formula Plausibility(int vertexCount, Proposition path) =>
        new(FormulaKind.Plausibility, vertexCount, path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>The formula with values in place of some masses. A mass that is already gone stays as it was.</summary>
    public Formula Substitute(IReadOnlyDictionary<MassId, double> values) =>
        new(
            _kind,
            _shape.VertexCount,
            _kind == FormulaKind.Conflict ? null : Path,
            _shape.FixedMasses.UnionBy(values, pair => pair.Key).ToDictionary()
        );

    /// <summary>The value for some evidence, which must agree with the substituted masses.</summary>
    public double Evaluate(Evidence evidence)
    {
        _shape.CheckFits(evidence);

        // Expanding first refuses what is too large, since the sum in doubles has no limit of its own.
        if (!_isWithinLimits)
        {
            _ = Computing();
            _isWithinLimits = true;
        }

        return Math.Min(Of(new Recurrences<Real>(new Masses<Real>(evidence, Real.From))).Value, 1);
    }

    /// <summary>The formula multiplied out into monomials, on one line.</summary>
    public string Expand() => Reading().Expanded();

    /// <summary>The formula in one of its printed forms.</summary>
    public string Print(FormulaFormat format = FormulaFormat.Text) =>
        format switch
        {
            FormulaFormat.Text => Reading().Text(Title),
            FormulaFormat.Expression => Reading().Expression(),
            FormulaFormat.Latex => Reading()
                .Latex(_kind == FormulaKind.Conflict ? "k" : $@"\mathrm{{{Abbreviation}}}^{{*}}(\text{{{Path}}})"),
            FormulaFormat.CSharp => FormulaMethod.Write(Computing(), _shape.VertexCount, ToString()),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    /// <summary>What this is the formula of, such as <c>Spt*(1,3) for 3 vertices</c>.</summary>
    public override string ToString() => $"{Title} for {_shape.VertexCount} vertices";

    private T Of<T>(IFormulas<T> formulas) =>
        _kind == FormulaKind.Conflict ? formulas.Conflict()
        : _kind == FormulaKind.Support ? formulas.Support(Path)
        : formulas.Plausibility(Path);

    private Kernel Computing()
    {
        SizeLimits.Check(_shape);
        return Expansion.Expand(_shape, _kind.ToString(), normalises: false, formulas => [Of(formulas)]);
    }

    private FormulaText Reading()
    {
        SizeLimits.Check(_shape);
        var form = new ReadingForm(_shape);
        Symbol root = Of(form);
        return new FormulaText(form, root.Node, _shape.VertexCount);
    }
}

internal enum FormulaKind
{
    Conflict,
    Support,
    Plausibility,
}
