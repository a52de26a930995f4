using Precalc.Generator.Expansion;
using Precalc.Symbolic;
using Precalc.Tests.Support;

namespace Precalc.Tests.Symbolic;

public class SimplifierTests
{
    private readonly ExpressionGraph _graph = new();

    private static Symbol One => Symbol.One;

    private Symbol X => new(_graph, _graph.Variable(0));

    private Symbol Y => new(_graph, _graph.Variable(1));

    private Symbol Z => new(_graph, _graph.Variable(2));

    [Fact]
    public void Equal_expressions_get_one_form()
    {
        var two = new Symbol(_graph, _graph.Constant(2));
        var six = new Symbol(_graph, _graph.Constant(6));
        Symbol three = two + One;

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
        Symbol dead = X * Z;
        Symbol root = (X * Y) + Z;

        var program = StraightLineProgram.Schedule(_graph, [root.Node]);

        Assert.DoesNotContain(dead.Node, program.Order);
        Assert.Equal(Operation.MultiplyAdd, program[Assert.Single(program.Order)].Operation);
    }

    [Fact]
    public void Random_graphs_keep_their_polynomials()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            List<Expression> outputs = RandomExpressions(new Random(seed))[^3..];

            (ExpressionGraph graph, int[] roots) = Simplifier.Simplify(
                _graph,
                [.. outputs.Select(output => output.Symbol.Node)]
            );

            Polynomial[] simplified = Polynomial.OutputsOf(
                StraightLineProgram.Schedule(graph, roots),
                variableCount: 3
            );
            Assert.Equal(outputs.Select(output => output.Value.Terms), simplified.Select(value => value.Terms));
        }
    }

    /// <summary>Each is made from earlier ones, so they share their parts.</summary>
    private List<Expression> RandomExpressions(Random random)
    {
        List<Expression> pool =
        [
            new(One, 1),
            new(X, Polynomial.Variable(0)),
            new(Y, Polynomial.Variable(1)),
            new(Z, Polynomial.Variable(2)),
        ];
        while (pool.Count < 18)
        {
            Expression left = pool[random.Next(pool.Count)];
            Expression right = pool[random.Next(1, pool.Count)];
            pool.Add(
                random.Next(5) switch
                {
                    0 => new(One - right.Symbol, 1 - right.Value),
                    1 or 2 => new(left.Symbol * right.Symbol, left.Value * right.Value),
                    _ => new(left.Symbol + right.Symbol, left.Value + right.Value),
                }
            );
        }

        return pool;
    }

    private void AssertSame(Symbol left, Symbol right)
    {
        int[] roots = Simplifier.Simplify(_graph, [left.Node, right.Node]).Roots;
        Assert.Equal(roots[0], roots[1]);
    }

    private sealed record Expression(Symbol Symbol, Polynomial Value);
}
