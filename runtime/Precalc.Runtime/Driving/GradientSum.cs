using System.Runtime.CompilerServices;
using Precalc.CompilerServices;

namespace Precalc.Driving;

/// <summary>Runs the routines of a <see cref="GradientKernel"/>. As a kernel, it writes the derivatives of k.</summary>
internal sealed unsafe class GradientSum(Graph graph, GradientKernel kernel)
    : RowKernel(graph.MassCount, 2 * kernel.Length, kernel.Unit)
{
    public int FewestVertices => 2 * kernel.Fewest;

    private int Side => kernel.Left + kernel.Right;

    public override void Run(
        ref double credibilities,
        ref double doubts,
        ref double workArea,
        ref double gradient,
        ref double unused,
        nuint stride
    )
    {
        bool ofNormalizer = workArea == 0;
        double* work = Pinned.At(ref workArea);
        double* result = Pinned.At(ref gradient);
        Prepare(work);
        Run(graph.VertexCount, Pinned.At(ref credibilities), Pinned.At(ref doubts), work, result, ofNormalizer);

        // The conflict grows with every mass, but rounding can carry a derivative below 0.
        double factor = (ofNormalizer ? -1 : 1) / Unit;
        for (int mass = 0; mass < RowCount; mass++)
        {
            result[mass] = double.Max(result[mass] * factor, 0);
        }

        graph.ClearDerivativesByFixedMasses(result);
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
    private static void Copy(double* inList, double* inTable, bool isToTable)
    {
        if (isToTable)
        {
            *inTable = *inList;
        }
        else
        {
            *inList = *inTable;
        }
    }
}
