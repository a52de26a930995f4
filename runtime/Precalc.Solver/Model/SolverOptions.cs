using System.Globalization;

namespace Precalc.Solver;

/// <summary>How to compute. The defaults suit most uses.</summary>
public sealed record SolverOptions
{
    /// <summary>What computes the results.</summary>
    public Engine Engine { get; init; }

    /// <summary>The evaluator for <see cref="Engine.Generated"/> and <see cref="Engine.Auto"/>.</summary>
    public Evaluator? Evaluator { get; init; }

    /// <summary>
    /// Whether to compute in rational numbers, which takes at most 12 vertices. See <see cref="Estimate.Fraction"/>.
    /// </summary>
    public bool Rational { get; init; }

    /// <summary>Whether supports and plausibilities are divided by the normalizer. The default is true.</summary>
    public bool Normalize { get; init; } = true;

    /// <summary>
    /// The relative width allowed to bounds, 1e-9 by default. With 0, nothing above rounding is dropped.
    /// </summary>
    /// <exception cref="InvalidInputException">The tolerance is not from 0 to 1.</exception>
    public double Tolerance
    {
        get;
        init
        {
            Require(value is >= 0 and <= 1, $"The tolerance is {value}, but it must be from 0 to 1.");
            field = value;
        }
    } = 1e-9;

    /// <summary>
    /// When to stop narrowing the bounds, 60 seconds by default. The results then hold, but are wider.
    /// </summary>
    /// <exception cref="InvalidInputException">The time limit is negative.</exception>
    public TimeSpan TimeLimit
    {
        get;
        init
        {
            Require(value >= TimeSpan.Zero, $"The time limit is {value.TotalSeconds} s, but it must be 0 or more.");
            field = value;
        }
    } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// The most threads to use, by default one for each processor. Results do not depend on the number of threads.
    /// </summary>
    /// <exception cref="InvalidInputException">The number of threads is below 1.</exception>
    public int Threads
    {
        get;
        init
        {
            Require(value >= 1, $"The number of threads is {value}, but it must be 1 or more.");
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Told in a line of text how long work is going, on the calling thread.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>
    /// False goes straight for bounds, where results are rounded anyway, or to hold bounds against exact values.
    /// </summary>
    internal bool TriesExact { get; init; } = true;

    /// <summary>For <see cref="Engine.Generated"/>, in place of <see cref="Evaluator"/>.</summary>
    internal WindowEvaluator? Window { get; init; }

    private static void Require(bool isValid, FormattableString message)
    {
        if (!isValid)
        {
            throw new InvalidInputException(message.ToString(CultureInfo.InvariantCulture));
        }
    }
}
