using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Threading;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>What writes the rows of a method, once their two factors are at the start of the work area.</summary>
/// <param name="count">The values of one scenario in the first output.</param>
/// <param name="workLength">The doubles in the work area.</param>
internal abstract unsafe class Rows(int count, int workLength)
{
    public int Count => count;

    public int WorkLength { get; } = VectorMemory.WholeCacheLines(workLength);

    public virtual bool OutgrowsCache => false;

    /// <summary>Null if the method has no rows, or the form lacks their kernel.</summary>
    public static Rows? Of(Method method, Graph graph, KernelForm form, SplitSum? split)
    {
        DetourGraph[] pieces = [.. form.Pieces.Select(piece => new DetourGraph(piece, graph.VertexCount))];
        GradientSum? loops = form.Gradient is null ? null : new GradientSum(graph, form.Gradient);
        return method switch
        {
            Method.Evaluate when form.Table is not null => OfPaths(form.Table),
            Method.BestPath when form.Table is not null => new BestRow(OfPaths(form.Table), graph, form.Lanes),
            Method.VertexBeliefs when form.Vertices is not null => new OfKernel(form.Vertices),
            Method.VertexBeliefs when form.FirstVertices is not null => new BothHalves(graph, form.FirstVertices),
            Method.ConflictGradient => form.ConflictGradient is null ? loops : new OfKernel(form.ConflictGradient),
            Method.PathGradient when form.PathGradient is not null && loops is not null => new ChainRule(
                graph,
                pieces,
                loops,
                OfPaths(form.PathGradient)
            ),
            Method.PathGradient when form.PathGradient is not null => OfPaths(form.PathGradient),
            _ => null,
        };

        Rows OfPaths(RowKernel kernel) =>
            pieces.Length == 0 ? new OfKernel(kernel) : new AfterPieces(new OfKernel(kernel), graph, pieces, split!);
    }

    public abstract void Run(in Block block, double* work);

    private sealed class OfKernel(RowKernel kernel) : Rows(kernel.RowCount, kernel.WorkLength)
    {
        public override void Run(in Block block, double* work) =>
            kernel.Run(ref *block.P, ref *block.Q, ref *work, ref *block.First, ref *block.Second, block.Stride);
    }

    /// <summary>The split first sums the noDetour of each long piece, and the paths find those after their doubts.</summary>
    private sealed class AfterPieces(Rows paths, Graph graph, DetourGraph[] pieces, SplitSum split)
        : Rows(paths.Count, paths.WorkLength + split.WorkLength + graph.MassCount + pieces.Length)
    {
        public override void Run(in Block block, double* work)
        {
            Block withPieces = block;
            withPieces.P = work + paths.WorkLength + split.WorkLength;
            withPieces.Q = withPieces.P + graph.VertexCount;
            graph.CopyMasses(block.P, block.Q, stride: 1, withPieces.P);
            for (int piece = 0; piece < pieces.Length; piece++)
            {
                Threads.ThrowIfCancelled();
                withPieces.P[graph.MassCount + piece] = split.NoDetour(pieces[piece], block.Q, work + paths.WorkLength);
            }

            paths.Run(withPieces, work);
        }
    }

    /// <summary>The best of all paths. Their table stays in the work area.</summary>
    private sealed class BestRow(Rows table, Graph graph, int lanes)
        : Rows(1, table.WorkLength + (2 * table.Count * lanes))
    {
        /// <summary>The tables are read again, so those of all lanes should fit the second-level cache.</summary>
        public override bool OutgrowsCache => table.Count > 1 << 12;

        [SkipLocalsInit]
        public override void Run(in Block block, double* work)
        {
            double* support = work + table.WorkLength;
            double* plausibility = support + (table.Count * lanes);
            table.Run(new Block(block.P, block.Q, support, plausibility, lanes), work);

            int ofAllPaths = lanes << graph.VertexCount;
            Span<int> rows = stackalloc int[lanes];
            TiedRows.FindBest(new(support, ofAllPaths), new(plausibility, ofAllPaths), rows);
            for (int lane = 0; lane < block.Count; lane++)
            {
                int place = (rows[lane] * lanes) + lane;
                bool wasRefused = plausibility[place] == 0;
                block.BestRow[lane] = wasRefused ? -1 : rows[lane];
                (block.First[lane], block.Second[lane]) = (support[place], plausibility[place]);
            }
        }
    }
}
