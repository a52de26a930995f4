namespace Precalc;

/// <summary>
/// The contract of an emitted window, for code that does not know its class. A window takes any number of reports, if no
/// step of more than <see cref="Width"/> reports is in doubt.
/// </summary>
/// <remarks>
/// <para>
/// <c>p</c> has the credibility of each report, and <c>q</c> a group of w doubts for each. Counting from 0,
/// <c>q[t * w + d - 1]</c> is the doubt on the step from report t − d to report t. A place that would come before the
/// first report is ignored, so any slice of a longer sequence is a sequence.
/// </para>
/// <para>
/// All methods are thread-safe. A wrong length, a NaN or a mass outside [0, 1] throws
/// <see cref="InvalidInputException"/>. Outputs must not overlap inputs, and a call that throws has not written to them.
/// </para>
/// </remarks>
public abstract class WindowEvaluator
{
    private protected WindowEvaluator(int width) => Width = width;

    /// <summary>w, the longest step that can be in doubt.</summary>
    public int Width { get; }

    /// <summary>ln Z, where Z is 1 minus the conflict. The result is −∞ only for total conflict.</summary>
    public abstract double LogNormalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q);

    /// <summary>Writes for each report the normalised support and plausibility that the path visits it. Returns ln Z.</summary>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    public abstract double VertexBeliefs(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    );

    /// <summary>
    /// Marks the reports of the most plausible path, and returns the logarithm of its normalised plausibility. Of paths
    /// within a relative 1e-13 of each other, the method takes the one that visits the first report where they differ.
    /// </summary>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    public abstract double MostPlausiblePath(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<bool> visited);

    /// <summary>Starts a sequence that takes its reports one at a time.</summary>
    /// <param name="history">The most reports that the sequence can be asked about, counted back from the latest.</param>
    /// <exception cref="InvalidInputException">The history is negative.</exception>
    /// <exception cref="LimitExceededException">
    /// The sequence would take more than 2 GiB, at 32w + 64 bytes for each report.
    /// </exception>
    public abstract ReportSequence Start(int history);

    /// <summary>The doubts of some evidence in groups, as <c>q</c> takes them.</summary>
    /// <exception cref="InvalidInputException">A step that is longer than the window is in doubt.</exception>
    /// <exception cref="LimitExceededException">The groups would not fit an array.</exception>
    public double[] GroupDoubts(Evidence evidence)
    {
        ArgumentNullException.ThrowIfNull(evidence);
        if ((long)evidence.VertexCount * Width > Array.MaxLength)
        {
            throw new LimitExceededException(
                $"The doubts of {evidence.VertexCount} vertices in a window of {Width} do not fit an array."
            );
        }

        double[] q = new double[evidence.VertexCount * Width];
        foreach (Edge edge in evidence.Edges)
        {
            int distance = edge.To - edge.From;
            int place = distance <= Width ? ((edge.To - 1) * Width) + distance - 1 : throw Outside(edge, evidence);
            q[place] = edge.Doubt;
        }

        return q;
    }

    private InvalidInputException Outside(Edge edge, Evidence evidence)
    {
        string names = evidence.Names is { } all ? $" from '{all[edge.From - 1]}' to '{all[edge.To - 1]}'" : "";
        int longest = evidence.Edges.ToArray().Max(other => other.To - other.From);
        return new InvalidInputException(
            $"{MassId.Doubt(edge.From, edge.To)} is a doubt on a step of {edge.To - edge.From} vertices{names}, "
                + $"but this evaluator has a window of {Width}. The evidence needs a window of {longest}."
        );
    }
}
