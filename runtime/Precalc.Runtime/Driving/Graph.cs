using System.Runtime.CompilerServices;

namespace Precalc.Driving;

/// <summary>What the runtime knows of an evaluator's graph.</summary>
/// <param name="vertexCount">n.</param>
/// <param name="fixedMasses">Each by its place in <see cref="MassId.All"/>. Some released code does not tell them.</param>
internal sealed unsafe class Graph(int vertexCount, (int Index, double Value)[]? fixedMasses)
{
    public int VertexCount => vertexCount;

    public int MassCount { get; } = MassId.Count(vertexCount);

    public bool HasFixedMasses => fixedMasses is [_, ..];

    public static Graph Of(EvaluatorShape shape) =>
        new(
            shape.VertexCount,
            [.. shape.FixedMasses.Select(known => (known.Key.IndexIn(shape.VertexCount), Math.Abs(known.Value)))]
        );

    /// <summary>Copies one scenario from rows that are a stride apart into one lane of a list of p and then q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyMasses(double* p, double* q, nint stride, double* masses, int lanes = 1)
    {
        for (nint mass = 0; mass < vertexCount; mass++)
        {
            masses[mass * lanes] = p[mass * stride];
        }

        for (nint mass = vertexCount; mass < MassCount; mass++)
        {
            masses[mass * lanes] = q[(mass - vertexCount) * stride];
        }
    }

    public void ReplaceFixedMasses(double* masses, int lanes)
    {
        foreach ((int index, double value) in fixedMasses ?? [])
        {
            new Span<double>(masses + (index * lanes), lanes).Fill(value);
        }
    }

    public void ClearDerivativesByFixedMasses(double* gradient)
    {
        foreach ((int index, _) in fixedMasses ?? [])
        {
            gradient[index] = 0;
        }
    }

    /// <summary>
    /// Whether a Z of 0 is total conflict and not underflow: some certain vertex has no route of possible steps from the
    /// certain vertex before it. Without the fixed masses, that cannot be told and is assumed.
    /// </summary>
    public bool IsTotalConflict(double* p, double* q, int stride)
    {
        if (fixedMasses is null)
        {
            return true;
        }

        double* masses = stackalloc double[MassCount];
        CopyMasses(p, q, stride, masses);
        ReplaceFixedMasses(masses, lanes: 1);

        // Empty until the first certain vertex.
        ulong reached = 0;
        for (int vertex = 1; vertex <= vertexCount; vertex++)
        {
            bool isReached = false;
            for (ulong rest = reached; rest != 0; rest &= rest - 1)
            {
                int from = (int)ulong.TrailingZeroCount(rest);
                isReached |= masses[vertexCount + MassId.DoubtIndex(vertexCount, from, vertex)] < 1;
            }

            if (masses[vertex - 1] < 1)
            {
                reached |= isReached ? 1UL << vertex : 0;
            }
            else if (isReached || reached == 0)
            {
                reached = 1UL << vertex;
            }
            else
            {
                return true;
            }
        }

        return false;
    }
}
