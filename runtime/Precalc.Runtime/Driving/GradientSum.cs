using System.Runtime.CompilerServices;
using Precalc.CompilerServices;

namespace Precalc.Driving;

/// <summary>Runs the routines of a <see cref="GradientKernel"/>. Its own rows are the derivatives of k.</summary>
internal sealed unsafe class GradientSum(Graph graph, GradientKernel kernel) : Rows(graph.MassCount, 2 * kernel.Length)
{
    public double Unit => kernel.Unit;

    private int Side => kernel.Left + kernel.Right;

    public override void Run(in Block block, double* work)
    {
        bool ofNormalizer = work[0] == 0;
        Prepare(work);
        Run(graph.VertexCount, block.P, block.Q, work, block.First, ofNormalizer);

        // The conflict grows with every mass, but rounding can carry a derivative below 0.
        double factor = (ofNormalizer ? -1 : 1) / Unit;
        foreach (ref double derivative in new Span<double>(block.First, Count))
        {
            derivative = double.Max(derivative * factor, 0);
        }

        graph.ClearDerivativesByFixedMasses(block.First);
    }

    /// <summary>The derivatives of a piece's noDetour, times the unit. The piece's own masses go after them.</summary>
    public void WriteGradientOf(DetourGraph piece, double* doubts, double* work, double* gradient)
    {
        DetourGraph padded = piece.Padded(2 * kernel.Fewest, lastBeforeIdle: 1);
        double* own = gradient + graph.MassCount;
        padded.Write(doubts, own);
        Run(padded.VertexCount, own, own + padded.VertexCount, work, gradient: own, ofNormalizer: false);
        new Span<double>(gradient, graph.MassCount).Clear();
        padded.WriteDerivatives(doubts, own, gradient + graph.VertexCount);
    }

    /// <summary>Makes a work area ready for any number of graphs.</summary>
    public void Prepare(double* work) => new Span<double>(work + kernel.Length, kernel.Length).Clear();

    /// <summary>Writes the derivatives of k or of Z, times the unit, in the order of <see cref="MassId.All"/>.</summary>
    public void Run(int n, double* p, double* q, double* work, double* gradient, bool ofNormalizer)
    {
        int right = Math.Max(n / 2, n - kernel.Left);
        int left = n - right;
        double* derivatives = work + kernel.Length;
        Exchange(n, left, p, q, work, isToTable: true);
        kernel.Sweep(ref *work, ref *derivatives, left, right);
        if (ofNormalizer)
        {
            kernel.ReverseOpen(ref *work, ref *derivatives, left, right);
        }
        else
        {
            kernel.ReverseBlocked(ref *work, ref *derivatives, left, right);
        }

        kernel.ReverseSweep(ref *work, ref *derivatives, left, right);
        Exchange(n, left, gradient, gradient + n, derivatives, isToTable: false);
        new Span<double>(derivatives, Side * Side).Clear();
    }

    /// <summary>Copies a number for each mass between two lists and the kernel's square table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange(int n, int left, double* ofVertices, double* ofEdges, double* table, bool isToTable)
    {
        int side = Side;
        int mirror = kernel.Left + n - 1;
        for (int from = 0; from < n; from++)
        {
            int own = from < left ? from : mirror - from;
            Copy(ofVertices + from, table + (own * side) + own, isToTable);
            for (int to = from + 1; to < n; to++)
            {
                int other = to < left ? to : mirror - to;
                Copy(ofEdges++, table + (from < left ? (other * side) + own : (own * side) + other), isToTable);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(double* inList, double* inTable, bool isToTable) =>
        *(isToTable ? inTable : inList) = *(isToTable ? inList : inTable);
}
