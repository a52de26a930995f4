using System.Numerics;
using Fractions;

namespace Precalc.Symbolic;

/// <summary>Tests whether a program computes the same polynomials as the nodes of a graph.</summary>
/// <remarks>
/// Both are evaluated at one seeded random point, exactly, modulo the prime 2^61 − 1. Two different polynomials of
/// degree d agree at no more than d in 2^61 of those points (Schwartz and Zippel).
/// </remarks>
public static class PolynomialIdentity
{
    private const ulong Prime = (1UL << 61) - 1;

    public static bool Holds(ExpressionGraph graph, int[] roots, StraightLineProgram program)
    {
        var point = new RandomPoint();
        ulong[] expected = ValuesOfLeaves(graph, point);
        for (int node = 0; node < graph.Count; node++)
        {
            expected[node] = graph[node].IsLeaf ? expected[node] : Apply(graph[node], expected);
        }

        // A node that the order leaves out, or has too late, stays 0.
        ulong[] actual = ValuesOfLeaves(program.Graph, point);
        foreach (int node in program.Order)
        {
            actual[node] = Apply(program[node], actual);
        }

        return roots.Select(root => expected[root]).SequenceEqual(program.Outputs.Select(output => actual[output]));
    }

    private static ulong[] ValuesOfLeaves(ExpressionGraph graph, RandomPoint point) =>
        [
            .. Enumerable
                .Range(0, graph.Count)
                .Select(node =>
                    graph[node].Operation switch
                    {
                        Operation.Constant => ResidueOf(graph.ValueOf(node)),
                        Operation.Variable => point[graph[node].A],
                        _ => 0UL,
                    }
                ),
        ];

    private static ulong Apply(Node node, ulong[] values) =>
        node.Operation switch
        {
            Operation.Add => (values[node.A] + values[node.B]) % Prime,
            Operation.Subtract => (values[node.A] + Prime - values[node.B]) % Prime,
            Operation.Multiply => Multiply(values[node.A], values[node.B]),
            Operation.AtMost => values[node.A],

            // Any symmetric function can stand for it, if no rule of sums or products holds for that.
            Operation.Larger => Multiply(values[node.A] + 2, values[node.B] + 2),
            _ => (Multiply(values[node.A], values[node.B]) + values[node.C]) % Prime,
        };

    private static ulong Multiply(ulong x, ulong y) => (ulong)((UInt128)x * y % Prime);

    /// <summary>By Fermat's theorem, x^(Prime − 2) is 1/x.</summary>
    private static ulong ResidueOf(Fraction value)
    {
        BigInteger product = value.Numerator * BigInteger.ModPow(value.Denominator, Prime - 2, Prime);
        return (ulong)(((product % Prime) + Prime) % Prime);
    }

    private sealed class RandomPoint
    {
        private readonly Random _random = new(Seed: 0);
        private readonly List<ulong> _values = [];

        public ulong this[int variable]
        {
            get
            {
                while (_values.Count <= variable)
                {
                    _values.Add((ulong)_random.NextInt64((long)Prime));
                }

                return _values[variable];
            }
        }
    }
}
