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
internal sealed unsafe class ChainRule(Graph graph, DetourGraph[] pieces, GradientSum loops, Rows paths)
    : Rows(
        paths.Count / (graph.MassCount + pieces.Length + 1) * graph.MassCount,
        Math.Max(paths.WorkLength, loops.WorkLength) + (2 * paths.Count) + (2 * graph.MassCount)
    )
{
    private readonly int _rowLength = graph.MassCount + pieces.Length + 1;

    public override void Run(in Block block, double* work)
    {
        double* rows = work + Math.Max(paths.WorkLength, loops.WorkLength);
        double* gradient = rows + (2 * paths.Count);
        double inverseInUnits = work[0] / loops.Unit * work[1];
        new Span<double>(rows, 2 * paths.Count).Clear();
        paths.Run(new Block(block.P, block.Q, rows, rows + paths.Count, count: 1), work);

        loops.Prepare(work);
        loops.Run(graph.VertexCount, block.P, block.Q, work, gradient, ofNormalizer: true);
        AddToRows(rows, factorColumn: _rowLength - 1, gradient, scale: -inverseInUnits);
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            Threads.ThrowIfCancelled();
            loops.WriteGradientOf(pieces[piece], block.Q, work, gradient);
            AddToRows(rows, factorColumn: graph.MassCount + piece, gradient, scale: 1 / loops.Unit);
        }

        WriteRows(rows, block.First);
        WriteRows(rows + paths.Count, block.Second);
    }

    /// <summary>Adds a gradient to each row, times a scale and one of that row's own numbers.</summary>
    private void AddToRows(double* rows, int factorColumn, double* gradient, double scale)
    {
        int massCount = graph.MassCount;
        for (double* row = rows; row < rows + (2 * paths.Count); row += _rowLength)
        {
            double factor = row[factorColumn];
            for (int mass = 0; factor != 0 && mass < massCount; mass++)
            {
                row[mass] += factor * (gradient[mass] * scale);
            }
        }
    }

    private void WriteRows(double* row, double* output)
    {
        for (double* end = output + Count; output < end; row += _rowLength, output += graph.MassCount)
        {
            for (int mass = 0; mass < graph.MassCount; mass++)
            {
                // Adding 0 turns −0 into 0.
                output[mass] = row[mass] + 0d;
            }

            graph.ClearDerivativesByFixedMasses(output);
        }
    }
}
