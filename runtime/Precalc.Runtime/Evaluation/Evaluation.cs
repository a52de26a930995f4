namespace Precalc;

/// <summary>Everything that an <see cref="Evaluator"/> gives for one body of evidence. Immutable.</summary>
public sealed class Evaluation
{
    private readonly EvaluatorShape _shape;
    private readonly double[] _support;
    private readonly double[] _plausibility;

    internal Evaluation(EvaluatorShape shape, Totals totals, double[] support, double[] plausibility)
    {
        _shape = shape;
        _support = support;
        _plausibility = plausibility;
        Totals = totals;
    }

    /// <summary>The conflict and the normalizer.</summary>
    public Totals Totals { get; }

    /// <summary>The normalised support of each row of the evaluator.</summary>
    public ReadOnlySpan<double> Support => _support;

    /// <summary>The normalised plausibility of each row of the evaluator.</summary>
    public ReadOnlySpan<double> Plausibility => _plausibility;

    /// <summary>The normalised support and plausibility of a path.</summary>
    /// <exception cref="InvalidInputException">The evaluator was not generated for the proposition.</exception>
    public BeliefInterval Of(Proposition proposition)
    {
        int row = _shape.RowOf(proposition);
        if (row < 0)
        {
            throw new InvalidInputException($"This evaluator was not generated for '{proposition}'.");
        }

        return new BeliefInterval(_support[row], _plausibility[row]);
    }
}
