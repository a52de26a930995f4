namespace Precalc;

/// <summary>
/// Reports that arrive one at a time, from <see cref="WindowEvaluator.Start"/>. Every result is exact for all the reports
/// so far, though only the latest are remembered.
/// </summary>
/// <remarks>The memory of a sequence does not grow. Use a sequence on one thread at a time.</remarks>
public abstract class ReportSequence
{
    private protected ReportSequence(int history) => History = history;

    /// <summary>The most reports that the sequence can be asked about.</summary>
    public int History { get; }

    /// <summary>The number of reports so far.</summary>
    public long Count { get; private protected set; }

    /// <summary>ln Z of all reports so far, where Z is 1 minus their conflict.</summary>
    public abstract double LogNormalizer { get; }

    /// <summary>
    /// Adds a report, and returns the conflict that it adds: the share of Z that is lost by the report. The call allocates
    /// nothing, and a report that is refused changes nothing.
    /// </summary>
    /// <param name="credibility">The report's credibility.</param>
    /// <param name="doubts">
    /// w doubts: on the step from the report before it, from the report before that one, and so on. A place that would come
    /// before the first report is ignored.
    /// </param>
    /// <exception cref="InvalidInputException">The number of doubts is wrong, or a mass is outside [0, 1].</exception>
    /// <exception cref="TotalConflictException">The report is certain, and cannot follow the certain one before it.</exception>
    public abstract double Append(double credibility, ReadOnlySpan<double> doubts);

    /// <summary>
    /// Writes the normalised support and plausibility that the path visits each of the latest reports, the oldest first.
    /// The length of the spans says how many. Returns <see cref="LogNormalizer"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The spans differ in length, or are longer than <see cref="Count"/> or <see cref="History"/>.
    /// </exception>
    public abstract double VertexBeliefs(Span<double> support, Span<double> plausibility);

    /// <summary>
    /// Marks which of the latest reports the most plausible path visits, the oldest first. Returns the logarithm of the
    /// whole path's normalised plausibility. A tie goes to the path that visits the first of these reports where they differ.
    /// </summary>
    /// <exception cref="InvalidInputException">The span is longer than <see cref="Count"/> or <see cref="History"/>.</exception>
    public abstract double MostPlausiblePath(Span<bool> visited);
}
