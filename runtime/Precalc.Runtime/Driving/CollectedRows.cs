using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>The layout of the rows of a few scenarios, while they wait to be written to a batch.</summary>
/// <remarks>A job with lanes leaves one table with a lane for each scenario. Any other leaves a table for each.</remarks>
internal readonly unsafe struct CollectedRows
{
    /// <summary>128 MiB. Longer rows are collected for fewer scenarios.</summary>
    private const int MostDoubles = 1 << 24;

    private readonly int _rowCount;
    private readonly int _lanes;
    private readonly int _betweenScenarios;

    /// <param name="rowCount">The rows of each output.</param>
    /// <param name="lanes">The lanes of the job.</param>
    /// <param name="mostScenarios">How many there are to write.</param>
    public CollectedRows(int rowCount, int lanes, int mostScenarios)
    {
        (_rowCount, _lanes) = (rowCount, lanes);
        int thatFit = Math.Clamp(MostDoubles / (2 * rowCount), 1, VectorMemory.DoublesPerCacheLine);
        ScenarioCount = lanes > 1 ? lanes : Math.Min(thatFit, mostScenarios);

        // Tables a power of 2 apart would compete for the same sets of the caches.
        int ofOneScenario = (2 * rowCount) + VectorMemory.DoublesPerCacheLine;
        _betweenScenarios = lanes > 1 ? 1 : ofOneScenario;
        Length = ofOneScenario * ScenarioCount;
    }

    public int ScenarioCount { get; }

    public int Length { get; }

    /// <summary>Makes a block write its rows after those of the scenarios that are waiting.</summary>
    public void PointAt(double* tables, int waiting, ref Block block)
    {
        block.First = tables + (waiting * _betweenScenarios);
        block.Second = block.First + (_rowCount * _lanes);
        block.Stride = (nuint)_lanes;
    }

    public void Write(double* tables, int waiting, in Block whole, int firstScenario)
    {
        Write(tables, waiting, whole.First + firstScenario, whole.Stride);
        if (whole.Second is not null)
        {
            Write(tables + (_rowCount * _lanes), waiting, whole.Second + firstScenario, whole.Stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(double* source, int scenarioCount, double* target, nuint stride)
    {
        nint between = _betweenScenarios;
        for (int row = 0; row < _rowCount; row++, source += _lanes, target += stride)
        {
            nint scenario = 0;
            for (; scenario + 1 < scenarioCount; scenario += 2)
            {
                Vector128.Create(source[scenario * between], source[(scenario + 1) * between]).Store(target + scenario);
            }

            if (scenario < scenarioCount)
            {
                target[scenario] = source[scenario * between];
            }
        }
    }
}
