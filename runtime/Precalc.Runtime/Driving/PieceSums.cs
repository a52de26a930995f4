using Precalc.CompilerServices;
using Precalc.Threading;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>A kernel of paths, after the sums that give it the noDetour of each long piece.</summary>
/// <remarks>The work area has that kernel's own, then the area of the split, and then the kernel's inputs.</remarks>
internal sealed unsafe class PieceSums(Graph graph, IReadOnlyList<VertexPath> pieces, SplitSum split, RowKernel paths)
    : RowKernel(
        paths.RowCount,
        VectorMemory.WholeCacheLines(paths.WorkLength) + split.WorkLength + (2 * graph.MassCount) + pieces.Count,
        unit: 1
    )
{
    private readonly DetourGraph[] _pieces = DetourGraph.OfEach(pieces, graph.VertexCount);

    public override void Run(
        ref double credibilities,
        ref double doubts,
        ref double workArea,
        ref double first,
        ref double second,
        nuint stride
    )
    {
        double* ofSplit = Pinned.At(ref workArea) + VectorMemory.WholeCacheLines(paths.WorkLength);
        double* inputs = ofSplit + split.WorkLength + graph.MassCount;
        graph.CopyMasses(Pinned.At(ref credibilities), Pinned.At(ref doubts), stride: 1, inputs);
        for (int piece = 0; piece < _pieces.Length; piece++)
        {
            Threads.ThrowIfCancelled();
            inputs[graph.MassCount + piece] = split.NoDetour(_pieces[piece], Pinned.At(ref doubts), ofSplit);
        }

        paths.Run(ref *inputs, ref inputs[graph.VertexCount], ref workArea, ref first, ref second, stride);
    }
}
