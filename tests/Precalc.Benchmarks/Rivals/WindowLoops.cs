using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Precalc.Benchmarks.Rivals;

/// <summary>
/// A window written by hand for any width, with 256-bit vectors and a lane for each shift. It is the baseline to beat, so
/// its arithmetic must not be changed. It checks no input, and takes no care of total conflict or of underflow.
/// </summary>
internal sealed unsafe class WindowLoops
{
    const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    readonly int width,
        stride;

    // Row d - 1 of each holds the segment from a to a + d, at column a.
    readonly double* doubt,
        reach,
        weight;
    readonly double* fired,
        growth,
        spanned,
        recent;

    // The table of step d has the 2^(d-1) subsets of the vertices inside the segment, from index 2^(d-1).
    readonly Lanes* walk,
        blocked,
        open,
        worth;

    public WindowLoops(int width, int longest)
    {
        (this.width, stride) = (width, (longest + width + 11) & ~3);
        doubt = Allocate(width * stride);
        reach = Allocate(width * stride);
        weight = Allocate(width * stride);
        fired = Allocate(stride);
        growth = Allocate(stride);
        spanned = Allocate(stride);
        recent = Allocate(width + 1);
        walk = (Lanes*)Allocate(4 << width);
        blocked = (Lanes*)Allocate(4 << width);
        open = (Lanes*)Allocate(4 << width);
        worth = (Lanes*)Allocate(4 << width);
    }

    /// <summary>ln Z.</summary>
    [MethodImpl(Hot)]
    public double LogNormalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        int n = p.Length;
        for (int d = 1; d <= width; d++)
        {
            double* row = doubt + (d - 1) * stride;
            for (int a = 0; a < n + width + 4; a++)
            {
                row[a] = a + d < n ? q[(a + d) * width + d - 1] : 0;
            }
        }

        for (int a = 0; a < n; a += 4)
        {
            Walk(a);
        }

        return Forward(p);
    }

    /// <summary>The normalised support and plausibility of "the path visits t", for every t. Returns ln Z.</summary>
    [MethodImpl(Hot)]
    public double VertexBeliefs(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
    {
        double logNormalizer = LogNormalizer(p, q);
        Backward(p, plausibility);

        new Span<double>(spanned, stride).Clear();
        for (int a = 0; a < p.Length; a += 4)
        {
            Walk(a);
            WalkBack(a);
        }

        for (int t = 0; t < p.Length; t++)
        {
            support[t] = p[t] * plausibility[t] + spanned[t];
        }

        return logNormalizer;
    }

    /// <summary>reach(a, a + d) for every d, and four neighbouring a.</summary>
    [MethodImpl(Hot)]
    void Walk(int a)
    {
        walk[1] = Lanes.One;
        for (int d = 1; d <= width; d++)
        {
            int size = 1 << (d - 1);
            Lanes* here = walk + size,
                shut = blocked + size,
                pass = open + size;
            shut[0] = Row(doubt, d, a);
            pass[0] = Lanes.One - shut[0];
            for (int inner = 1, half = 1; inner < d; inner++, half *= 2)
            {
                Lanes edge = Row(doubt, d - inner, a + inner),
                    notEdge = Lanes.One - edge;
                for (int set = 0; set < half; set++)
                {
                    pass[half + set] = Vector256.FusedMultiplyAdd(shut[set], notEdge, pass[set]);
                    shut[half + set] = shut[set] * edge;
                }
            }

            Lanes sum = Lanes.Zero,
                other = Lanes.Zero;
            for (int set = 0; set < size; set++)
            {
                Lanes joined = here[set] * pass[set];
                (sum, other) = (other, sum + joined);
                if (d == width)
                {
                    continue;
                }

                here[size + set] = here[set] * shut[set];
                here[2 * size + set] = joined;
            }

            (sum + other).Store(reach + (d - 1) * stride + a);
        }
    }

    /// <summary>The chain, divided by Z so far. recent[d] is the weight of "t - d was the last to fire".</summary>
    [MethodImpl(Hot)]
    double Forward(ReadOnlySpan<double> p)
    {
        new Span<double>(recent, width + 1).Clear();
        double free = 1,
            product = 1,
            logarithm = 0;
        for (int t = 0; t < p.Length; t++)
        {
            double joined = free;
            for (int d = Math.Min(width, t); d >= 1; d--)
            {
                joined += recent[d] * reach[(d - 1) * stride + t - d];
            }

            growth[t] = 1 - p[t] + p[t] * joined;
            double inverse = 1 / growth[t],
                quiet = (1 - p[t]) * inverse;
            fired[t] = joined * inverse;
            free = (free + recent[width]) * quiet;
            for (int d = width; d > 1; d--)
            {
                recent[d] = recent[d - 1] * quiet;
            }

            recent[1] = p[t] * fired[t];

            product *= growth[t];
            if (product < 1e-100)
            {
                (logarithm, product) = (logarithm + Math.Log(product), 1);
            }
        }

        return logarithm + Math.Log(product);
    }

    /// <summary>The same chain from the end. recent[d] is the weight of "a + d is the next to fire".</summary>
    [MethodImpl(Hot)]
    void Backward(ReadOnlySpan<double> p, Span<double> plausibility)
    {
        new Span<double>(recent, width + 1).Clear();
        double free = 1;
        for (int a = p.Length - 1; a >= 0; a--)
        {
            double onward = free,
                firedHere = p[a] * fired[a];
            for (int d = width; d >= 1; d--)
            {
                onward += recent[d] * reach[(d - 1) * stride + a];
                weight[(d - 1) * stride + a] = firedHere * recent[d];
            }

            plausibility[a] = fired[a] * onward;
            double inverse = 1 / growth[a],
                quiet = (1 - p[a]) * inverse;
            free = (free + recent[width]) * quiet;
            for (int d = width; d > 1; d--)
            {
                recent[d] = recent[d - 1] * quiet;
            }

            recent[1] = p[a] * inverse * onward;
        }

        for (int d = 0; d < width; d++)
        {
            new Span<double>(weight + d * stride + p.Length, 4).Clear();
        }
    }

    /// <summary>Adds to each quiet vertex the weight of the segments from a that are joined with it, and cut without it.</summary>
    [MethodImpl(Hot)]
    void WalkBack(int a)
    {
        for (int d = width; d >= 1; d--)
        {
            int size = 1 << (d - 1);
            Lanes* here = walk + size,
                shut = blocked + size,
                pass = open + size,
                value = worth + size;
            Lanes ending = Row(weight, d, a),
                needed = Lanes.Zero;
            if (d == width)
            {
                for (int set = 0; set < size; set++)
                {
                    value[set] = ending * pass[set];
                }

                continue;
            }

            for (int set = 0; set < size; set++)
            {
                Lanes without = value[size + set],
                    with = value[2 * size + set];
                needed = Vector256.FusedMultiplyAdd(here[2 * size + set], with - without, needed);
                value[set] = Vector256.FusedMultiplyAdd(pass[set], ending + with, shut[set] * without);
            }

            (Vector256.Load(spanned + a + d) + needed).Store(spanned + a + d);
        }
    }

    [MethodImpl(Inline)]
    Lanes Row(double* table, int distance, int a) => Vector256.Load(table + (distance - 1) * stride + a);

    static double* Allocate(long count)
    {
        var memory = (double*)NativeMemory.AlignedAlloc((nuint)(8 * count), 64);
        NativeMemory.Clear(memory, (nuint)(8 * count));
        return memory;
    }
}
