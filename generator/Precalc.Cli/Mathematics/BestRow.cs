using Precalc.Solver;

namespace Precalc.Cli.Mathematics;

/// <summary>The best path in an evaluator's table of all paths, by the solver's rule for ties.</summary>
internal static class BestRow
{
    /// <param name="values">The value of the path with the index i is at i · stride.</param>
    /// <param name="rowCount">The number of paths.</param>
    /// <param name="stride">How far apart their values are.</param>
    public static int Find(ReadOnlySpan<double> values, int rowCount, int stride)
    {
        double highest = 0;
        for (int row = 0; row < rowCount; row++)
        {
            highest = double.MaxNative(highest, values[row * stride]);
        }

        double lowestTied = highest * Ranking.Tie;
        int best = -1;
        for (int row = 0; row < rowCount; row++)
        {
            bool isTied = values[row * stride] >= lowestTied;
            if (isTied && (best < 0 || Ranking.WinsTie(row, best)))
            {
                best = row;
            }
        }

        return best;
    }
}
