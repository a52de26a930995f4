using System.Runtime.CompilerServices;
using Precalc.CompilerServices;

namespace Precalc.Driving;

/// <summary>
/// The rows of all vertices, from a kernel of the first half. Reversing the order of the vertices changes no belief, so the
/// kernel also gives the second half, from the mirrored graph.
/// </summary>
internal sealed unsafe class BothHalves(Graph graph, RowKernel firstHalf)
    : Rows(graph.VertexCount, firstHalf.WorkLength + graph.MassCount)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(in Block block, double* work)
    {
        int n = graph.VertexCount;
        double* mirrored = work + firstHalf.WorkLength;
        Mirror(n, block.P, block.Q, mirrored);
        firstHalf.Run(ref *mirrored, ref mirrored[n], ref *work, ref *block.First, ref *block.Second, stride: 1);
        for (int vertex = 0; vertex < n / 2; vertex++)
        {
            block.First[n - 1 - vertex] = block.First[vertex];
            block.Second[n - 1 - vertex] = block.Second[vertex];
        }

        firstHalf.Run(ref *block.P, ref *block.Q, ref *work, ref *block.First, ref *block.Second, stride: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mirror(nint n, double* p, double* q, double* masses)
    {
        for (nint vertex = 0; vertex < n; vertex++)
        {
            *masses++ = p[n - 1 - vertex];
        }

        // A mirrored vertex has the steps into the original, from the nearest. Each lies in the row before the last one.
        for (nint to = n - 1; to > 0; to--)
        {
            double* step = q + ((to - 1) * (2 * n - to) / 2);
            for (nint from = to - 1; from >= 0; from--)
            {
                *masses++ = *step;
                step -= n - from - 1;
            }
        }
    }
}
