using Precalc.CompilerServices;
using Precalc.Threading;

namespace Precalc.Driving;

/// <summary>The derivatives of the chosen paths, where those of Z and of the long pieces come from loops.</summary>
/// <remarks>
/// The kernel of the paths holds Z and the pieces constant. For each normalised value v it writes a row: the derivative
/// by each mass, the derivative by the noDetour of each piece, and v itself. The chain rule adds the rest:
/// <code>
/// ∂v = row[mass] + Σ row[piece] · ∂noDetour − v · ∂Z / Z
/// </code>
/// </remarks>
internal sealed unsafe class ChainRule : RowKernel
{
    private readonly Graph _graph;
    private readonly DetourGraph[] _pieces;
    private readonly GradientSum _loops;
    private readonly RowKernel _paths;
    private readonly int _rowLength;

    public ChainRule(Graph graph, IReadOnlyList<VertexPath> pieces, GradientSum loops, RowKernel paths)
        : base(
            paths.RowCount / (graph.MassCount + pieces.Count + 1) * graph.MassCount,
            Math.Max(paths.WorkLength, loops.WorkLength) + (2 * paths.RowCount) + (2 * graph.MassCount),
            unit: 1
        )
    {
        (_graph, _loops, _paths) = (graph, loops, paths);
        _pieces = DetourGraph.OfEach(pieces, graph.VertexCount);
        _rowLength = graph.MassCount + pieces.Count + 1;
    }

    /// <summary>The supports and then the plausibilities.</summary>
    private int ValueCount => 2 * _paths.RowCount / _rowLength;

    public override void Run(
        ref double credibilities,
        ref double doubts,
        ref double workArea,
        ref double support,
        ref double plausibility,
        nuint stride
    )
    {
        double* work = Pinned.At(ref workArea);
        double* rows = work + Math.Max(_paths.WorkLength, _loops.WorkLength);
        double* gradient = rows + (2 * _paths.RowCount);
        double inverseInUnits = work[0] / _loops.Unit * work[1];
        new Span<double>(rows, 2 * _paths.RowCount).Clear();
        _paths.Run(ref credibilities, ref doubts, ref workArea, ref *rows, ref rows[_paths.RowCount], stride: 1);

        _loops.Prepare(work);
        double* q = Pinned.At(ref doubts);
        _loops.Run(_graph.VertexCount, Pinned.At(ref credibilities), q, work, gradient, ofNormalizer: true);
        AddToRows(rows, factorColumn: _rowLength - 1, gradient, scale: -inverseInUnits);
        for (int piece = 0; piece < _pieces.Length; piece++)
        {
            WriteGradientOf(_pieces[piece], q, work, gradient);
            AddToRows(rows, factorColumn: _graph.MassCount + piece, gradient, scale: 1 / _loops.Unit);
        }

        WriteRows(rows, Pinned.At(ref support));
        WriteRows(rows + _paths.RowCount, Pinned.At(ref plausibility));
    }

    /// <summary>There is room for the masses of the piece's graph after the gradient.</summary>
    private void WriteGradientOf(DetourGraph piece, double* doubts, double* work, double* gradient)
    {
        Threads.ThrowIfCancelled();
        DetourGraph padded = piece.Padded(_loops.FewestVertices, lastBeforeIdle: 1);
        double* own = gradient + _graph.MassCount;
        padded.Write(doubts, own);
        _loops.Run(padded.VertexCount, own, own + padded.VertexCount, work, gradient: own, ofNormalizer: false);
        new Span<double>(gradient, _graph.VertexCount).Clear();
        padded.WriteDerivatives(doubts, own, gradient + _graph.VertexCount);
    }

    /// <summary>Adds a gradient to each row, times a scale and one of that row's own numbers.</summary>
    private void AddToRows(double* rows, int factorColumn, double* gradient, double scale)
    {
        int massCount = _graph.MassCount;
        for (double* row = rows; row < rows + (ValueCount * _rowLength); row += _rowLength)
        {
            double factor = row[factorColumn];
            for (int mass = 0; factor != 0 && mass < massCount; mass++)
            {
                row[mass] += factor * (gradient[mass] * scale);
            }
        }
    }

    private void WriteRows(double* rows, double* output)
    {
        for (int path = 0; path < ValueCount / 2; path++, rows += _rowLength, output += _graph.MassCount)
        {
            for (int mass = 0; mass < _graph.MassCount; mass++)
            {
                // Adding 0 turns −0 into 0.
                output[mass] = rows[mass] + 0d;
            }

            _graph.ClearDerivativesByFixedMasses(output);
        }
    }
}
