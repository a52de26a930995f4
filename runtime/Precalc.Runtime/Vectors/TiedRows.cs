using System.Numerics;

namespace Precalc.Vectors;

/// <summary>Finds the best row of a table of all paths.</summary>
internal static class TiedRows
{
    /// <summary>
    /// A value of at least this share of another ties with it, so that the order does not depend on an engine's
    /// rounding.
    /// </summary>
    public const double TiedShare = 1 - 1e-13;

    /// <summary>Whether row x wins a tie with row y: it visits the first vertex where they differ.</summary>
    public static bool Leads(int x, int y)
    {
        int differences = x ^ y;
        int firstDifference = differences & -differences;
        return (x & firstDifference) != 0;
    }

    /// <summary>Writes the best row of each scenario.</summary>
    /// <param name="values">Row by row, an element for each scenario.</param>
    /// <param name="others">The other value of each row, which breaks a tie first.</param>
    /// <param name="best">A place for each scenario. There is one, or they fill whole vectors.</param>
    public static void FindBest(ReadOnlySpan<double> values, ReadOnlySpan<double> others, Span<int> best)
    {
        // The same scenarios come again after a period, and each vector of it has a highest value of its own.
        int period = Math.Max(best.Length, Vector<double>.Count);
        Span<double> lowestTied = stackalloc double[period];
        FindHighest(values, lowestTied, best.Length);
        foreach (ref double value in lowestTied)
        {
            value *= TiedShare;
        }

        Span<double> highestOther = stackalloc double[best.Length];
        highestOther.Fill(-1);
        bool hasTie = false;
        int offset = -Vector<double>.Count;
        for (int start = 0; start < values.Length; start += Vector<double>.Count)
        {
            offset = offset + Vector<double>.Count == period ? 0 : offset + Vector<double>.Count;
            int end = Math.Min(start + Vector<double>.Count, values.Length);
            bool isWholeVector = end - start == Vector<double>.Count;
            if (
                isWholeVector
                && Vector.LessThanAll(Vector.Create(values[start..]), Vector.Create<double>(lowestTied[offset..]))
            )
            {
                continue;
            }

            for (int place = start; place < end; place++)
            {
                (int row, int scenario) = Math.DivRem(place, best.Length);
                if (values[place] >= lowestTied[scenario])
                {
                    hasTie |= highestOther[scenario] >= 0;
                    highestOther[scenario] = Math.Max(highestOther[scenario], others[place]);
                    best[scenario] = row;
                }
            }
        }

        if (hasTie)
        {
            BreakTies(values, others, lowestTied, highestOther, best);
        }
    }

    private static void BreakTies(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> others,
        ReadOnlySpan<double> lowestTied,
        ReadOnlySpan<double> highestOther,
        Span<int> best
    )
    {
        // The empty path, in row 0, loses every tie, so it stays only if no other path is among the best.
        best.Clear();
        for (int place = 0; place < values.Length; place++)
        {
            (int row, int scenario) = Math.DivRem(place, best.Length);
            bool isTied = values[place] >= lowestTied[scenario] && others[place] >= TiedShare * highestOther[scenario];
            if (isTied && Leads(row, best[scenario]))
            {
                best[scenario] = row;
            }
        }
    }

    /// <summary>Gives each place of a period the highest value of its scenario.</summary>
    private static void FindHighest(ReadOnlySpan<double> values, Span<double> highest, int scenarioCount)
    {
        int period = highest.Length;
        if (values.Length < period)
        {
            highest.Clear();
            values.CopyTo(highest);
        }

        for (int offset = 0; values.Length >= period && offset < period; offset += Vector<double>.Count)
        {
            Vector<double> most = Vector<double>.Zero;
            for (int start = offset; start < values.Length; start += period)
            {
                most = Vector.MaxNative(most, Vector.Create(values[start..]));
            }

            most.CopyTo(highest[offset..]);
        }

        for (int place = scenarioCount; place < period; place++)
        {
            highest[place % scenarioCount] = Math.Max(highest[place % scenarioCount], highest[place]);
        }

        for (int place = scenarioCount; place < period; place++)
        {
            highest[place] = highest[place % scenarioCount];
        }
    }
}
