using System.Diagnostics;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Chains;

/// <summary>The one sum behind the normalizer, the conflict, the solver's supports and its best paths.</summary>
/// <remarks>
/// <para>
/// Fired vertices cut a graph into segments that share no edge, so each of these is a sum over the last vertex a that
/// fired before b. With vertex 0 standing before all others:
/// </para>
/// <code>
/// arrival(b) = Σ fired(a) · gap(a, b) · segment(a, b)      over a &lt; b
/// gap(a, b)  = Π quiet(t)                                  over a &lt; t &lt; b
/// </code>
/// <para>
/// A caller asks for arrival(b), and appends vertex b with quiet(b) = 1 − p and fired(b) = p · arrival(b). Horner's
/// rule does the sum, so no gap is formed.
/// </para>
/// <para>
/// In a large graph nearly all segments are 1, and only the others are given. To pass over the rest in logarithmic
/// time, and with no subtraction, the chain keeps the running totals and a summary of each aligned block of 2^k
/// vertices.
/// </para>
/// </remarks>
public sealed class Chain<T>
    where T : struct, IScalar<T>
{
    /// <summary>Shorter runs are not worth a block.</summary>
    private const int ShortestBlock = 16;

    private readonly List<Run> _vertices;
    private readonly List<T> _totals;

    /// <summary>Level k has the runs of ShortestBlock · 2^k vertices.</summary>
    private readonly List<List<Run>> _blocks = [];

    /// <param name="origin">fired(0).</param>
    /// <param name="capacity">The number of vertices to expect.</param>
    public Chain(T origin, int capacity = 0)
    {
        _vertices = new(capacity + 1);
        _totals = new(capacity + 2) { T.Zero };

        // This runs before IsDense is set, so a dense chain too has the total that starts each sum.
        Append(quiet: T.Zero, fired: origin);
    }

    /// <summary>
    /// Promises that every segment will be given, and that only <see cref="Arrive"/> is asked. No totals or blocks are
    /// then kept, which on expressions or exact numbers would cost more than the sum itself.
    /// </summary>
    public bool IsDense { get; init; }

    /// <summary>The number of vertices with vertex 0, which is also the number of the next one.</summary>
    public int Count => _vertices.Count;

    public T Fired(int vertex) => _vertices[vertex].Sum;

    /// <summary>arrival(b) if every segment is 1.</summary>
    public T Total(int b) => _totals[b];

    /// <summary>The probability that no vertex between a and b fires.</summary>
    public T Gap(int a, int b) => RunOf(a + 1, b).Gap;

    public void Append(T quiet, T fired)
    {
        _vertices.Add(new Run(quiet, fired));
        if (!IsDense)
        {
            _totals.Add((_totals[^1] * quiet) + fired);
            AddFinishedBlocks();
        }
    }

    /// <summary>arrival(b).</summary>
    /// <param name="b">The vertex arrived at.</param>
    /// <param name="segments">The segments into b that are not 1, by ascending start.</param>
    /// <param name="startOf">The vertex a of a segment.</param>
    /// <param name="factorOf">Its factor, segment(a, b).</param>
    /// <param name="earlierAreZero">
    /// Whether the segments before the first given one are 0 instead of 1. At least one must then be given, and any
    /// that is missing after it still counts as 1.
    /// </param>
    public T Arrive<TSegment>(
        int b,
        ReadOnlySpan<TSegment> segments,
        Func<TSegment, int> startOf,
        Func<TSegment, T> factorOf,
        bool earlierAreZero = false
    )
    {
        if (segments.IsEmpty)
        {
            Debug.Assert(!earlierAreZero, "With no segment given, there is nothing to be earlier than.");
            return _totals[b];
        }

        // The sum holds the terms of the vertices before next.
        int next = startOf(segments[0]);
        T sum = earlierAreZero ? T.Zero : _totals[next];
        foreach (TSegment segment in segments)
        {
            int a = startOf(segment);
            sum = PassOver(sum, next, a);
            sum = (sum * _vertices[a].Gap) + (Fired(a) * factorOf(segment));
            next = a + 1;
        }

        return PassOver(sum, next, b);
    }

    /// <summary>Takes in the vertices from start up to end, whose segments are 1.</summary>
    private T PassOver(T sum, int start, int end) => start == end ? sum : RunOf(start, end).ApplyTo(sum);

    private void AddFinishedBlocks()
    {
        for (int level = 0; Count % (ShortestBlock << level) == 0; level++)
        {
            if (level == _blocks.Count)
            {
                _blocks.Add([]);
            }

            int half = (ShortestBlock << level) / 2;
            Run firstHalf = RunOf(Count - (2 * half), Count - half);
            _blocks[level].Add(firstHalf.Then(RunOf(Count - half, Count)));
        }
    }

    private Run RunOf(int start, int end)
    {
        if (start >= end)
        {
            return new Run(T.One, T.Zero);
        }

        int next = start;
        Run run = TakeLongestBlock(ref next, end);
        while (next < end)
        {
            run = run.Then(TakeLongestBlock(ref next, end));
        }

        return run;
    }

    /// <summary>
    /// The longest block that starts at next and fits before end, or else that one vertex. Moves next past it.
    /// </summary>
    private Run TakeLongestBlock(ref int next, int end)
    {
        int start = next;
        int lengthBits = Math.Min(int.TrailingZeroCount(start), int.Log2(end - start));
        int level = lengthBits - int.Log2(ShortestBlock);
        if (level < 0)
        {
            next++;
            return _vertices[start];
        }

        next += 1 << lengthBits;
        return _blocks[level][start >> lengthBits];
    }

    /// <summary>
    /// Consecutive vertices: the probability that none fires, and their own terms if their segments are 1.
    /// </summary>
    private readonly record struct Run(T Gap, T Sum)
    {
        public T ApplyTo(T sumBefore) => (sumBefore * Gap) + Sum;

        public Run Then(Run later) => new(Gap * later.Gap, later.ApplyTo(Sum));
    }
}
