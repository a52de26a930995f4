namespace Precalc.Tests;

public class SimplifierTests
{
    private readonly ExpressionGraph _graph = new();

    private Symbol X => new(_graph, _graph.Variable(0));

    private Symbol Y => new(_graph, _graph.Variable(1));

    private Symbol Z => new(_graph, _graph.Variable(2));

    private static Symbol One => Symbol.One;

    [Fact]
    public void Equal_expressions_get_one_form()
    {
        Symbol two = new(_graph, _graph.Constant(2)),
            six = new(_graph, _graph.Constant(6)),
            three = two + One;

        AssertSame((X * Y) * Z, X * (Z * Y));
        AssertSame((X + Y) + Z, X + (Z + Y));
        AssertSame((two * X) * (Y * three), six * X * Y);
        AssertSame((X * One) + (Y * Symbol.Zero), X);
        AssertSame(One - (One - X), X);
    }

    [Fact]
    public void A_mass_and_its_complement_cancel_around_a_common_factor() =>
        AssertSame((X * Y * Z) + (Z * (One - X) * Y), Y * Z);

    [Fact]
    public void Common_factors_come_out() => AssertSame((X * Y) + (Z * X), X * (Y + Z));

    [Fact]
    public void A_product_and_a_sum_fuse_and_dead_code_goes()
    {
        _ = X * Z;
        int root = ((X * Y) + Z).Node;
        var program = new StraightLineProgram(_graph, [root]);

        Assert.Equal(Operation.MultiplyAdd, program[Assert.Single(program.Order)].Operation);
    }

    [Fact]
    public void Random_graphs_keep_their_polynomials()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            List<(Symbol Symbol, Polynomial Value)> pool =
            [
                (One, 1),
                (X, Polynomial.Variable(0)),
                (Y, Polynomial.Variable(1)),
                (Z, Polynomial.Variable(2)),
            ];
            while (pool.Count < 18)
            {
                (Symbol a, Polynomial x) = pool[random.Next(pool.Count)];
                (Symbol b, Polynomial y) = pool[random.Next(1, pool.Count)];
                pool.Add(
                    random.Next(5) switch
                    {
                        0 => (One - b, 1 - y),
                        1 or 2 => (a * b, x * y),
                        _ => (a + b, x + y),
                    }
                );
            }

            (ExpressionGraph graph, int[] roots) = Simplifier.Simplify(
                _graph,
                [.. pool[^3..].Select(item => item.Symbol.Node)]
            );
            Assert.Equal(
                pool[^3..].Select(item => item.Value.Terms),
                Polynomial.Expand(new StraightLineProgram(graph, roots), 3).Select(output => output.Terms)
            );
        }
    }

    [Fact]
    public void The_normalizer_and_the_paths_subtract_only_single_masses()
    {
        foreach (
            StraightLineProgram program in Expansion
                .Kernels(new EvaluatorShape(8, allPaths: true))[1..]
                .Select(kernel => kernel.Program)
        )
        {
            Node[] subtractions =
            [
                .. program.Order.Select(node => program[node]).Where(op => op.Operation == Operation.Subtract),
            ];
            Assert.NotEmpty(subtractions);
            Assert.All(subtractions, op =>
                Assert.True(op.A == ExpressionGraph.One && program[op.B].Operation == Operation.Variable)
            );
        }
    }

    private void AssertSame(Symbol left, Symbol right)
    {
        int[] roots = Simplifier.Simplify(_graph, [left.Node, right.Node]).Roots;
        Assert.Equal(roots[0], roots[1]);
    }
}
