using Precalc.Generator.Checking;
using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Planning;

public class PlannerTests
{
    private const int PromisedBytes = 2_000_000;
    private const int PromisedVertices = 24;

    public enum Kind
    {
        AllPaths,
        ConflictAlone,
        OnePathOfTwo,
        FivePathsOfHalf,
        EightPathsOfHalf,
        EightLongPaths,
        EightPathsBesideFixedMasses,
    }

    public static MatrixTheoryData<Kind, bool> Requests => new(Enum.GetValues<Kind>().SkipLast(1), [false, true]);

    /// <summary>The work doubles with each vertex. A cliff is a refusal, or a far larger step in time or in source.</summary>
    [Theory]
    [MemberData(nameof(Requests))]
    public void One_more_vertex_is_never_a_cliff(Kind kind, bool hasGradient)
    {
        Estimate[] estimates =
        [
            .. Enumerable.Range(5, PromisedVertices - 4).Select(n => Planner.Plan(ShapeOf(kind, n), hasGradient)),
        ];

        Assert.All(estimates, estimate => Assert.InRange(estimate.Bytes, 1, PromisedBytes));
        Assert.All(estimates.Zip(estimates.Skip(1)), step => AssertNoCliff(step.First, step.Second));
    }

    [Theory]
    [InlineData(11)]
    [InlineData(14)]
    [InlineData(16)]
    [InlineData(17)]
    public void Nor_is_one_more_path(int n)
    {
        VertexPath[] paths = Paths(n, count: 8, length: n / 2);

        Estimate[] estimates =
        [
            .. Enumerable
                .Range(1, 8)
                .Select(count => Planner.Plan(new(n, allPaths: false, paths[..count]), hasGradient: true)),
        ];

        Assert.All(estimates.Zip(estimates.Skip(1)), step => AssertNoCliff(step.First, step.Second));
    }

    [Theory]
    [InlineData(Kind.AllPaths, 7, true)]
    [InlineData(Kind.AllPaths, 24, true)]
    [InlineData(Kind.ConflictAlone, 11, true)]
    [InlineData(Kind.FivePathsOfHalf, 16, true)]
    [InlineData(Kind.EightPathsOfHalf, 12, false)]
    [InlineData(Kind.EightLongPaths, 14, true)]
    [InlineData(Kind.EightLongPaths, 24, true)]
    [InlineData(Kind.EightPathsBesideFixedMasses, 20, true)]
    public void The_source_is_as_long_as_estimated_and_as_short_as_promised(Kind kind, int n, bool hasGradient)
    {
        var request = new GenerationRequest(ShapeOf(kind, n), hasGradient: hasGradient);
        Estimate estimate = Planner.Plan(request.Shape, hasGradient);

        int length = SourceWriter.Write(request, EvaluatorCode.Expand(request.Shape, estimate.Plan)).Length;

        Assert.InRange(length, 0.6 * estimate.Bytes, Math.Min(1.25 * estimate.Bytes, PromisedBytes));
    }

    [Fact]
    public void A_pattern_leaves_the_loops_to_the_other_results()
    {
        Proposition[] chosen = [VertexPath.Of(1, 13), PathPattern.Of([1, 4, 7, 10, 13], [])];

        Estimate estimate = Planner.Plan(new EvaluatorShape(13, allPaths: false, chosen), hasGradient: true);

        Assert.True(estimate.Plan is { IsSplit: true, HasGradientInLoops: true, FewestLeftOut: not null });
        Assert.InRange(estimate.Bytes, 1, PromisedBytes);
    }

    /// <summary>The planner may take any mixture, so those that it seldom takes are checked here.</summary>
    [Theory]
    [InlineData(TotalsWay.Expanded, GradientWay.Loops, null)]
    [InlineData(TotalsWay.ShortLoops, GradientWay.LoopsAndSlopes, null)]
    [InlineData(TotalsWay.ShortLoops, GradientWay.LoopsAndSlopes, 1)]
    [InlineData(TotalsWay.Loops, GradientWay.Loops, 2)]
    internal void Any_plan_gives_the_exact_results(TotalsWay totals, GradientWay gradients, int? fewestLeftOut)
    {
        Proposition[] chosen = [VertexPath.Of(1, 8), VertexPath.Of(2, 3, 6, 7), PathPattern.Of([2, 4, 6], [7])];
        var shape = new EvaluatorShape(
            8,
            allPaths: false,
            chosen,
            new Dictionary<MassId, double> { [MassId.Doubt(3, 5)] = 0.75 }
        );
        var plan = new EvaluatorPlan
        {
            Totals = totals,
            Gradients = gradients,
            FewestLeftOut = fewestLeftOut,
            InLanes = [KernelKind.Conflict],
        };

        double error = Verifier.Verify(Plans.Load(shape, plan), plan, generate: null, CancellationToken.None);

        Assert.InRange(error, 0, 1e-14);
    }

    private static void AssertNoCliff(Estimate smaller, Estimate larger)
    {
        // An expansion is a third as long once it loses its two forms for batches.
        Assert.InRange(larger.Bytes / smaller.Bytes, 1.0 / 3, 2.6);
        Assert.InRange(larger.Times[^1].Alone / smaller.Times[^1].Alone, 0.4, 8);
    }

    private static EvaluatorShape ShapeOf(Kind kind, int n) =>
        kind switch
        {
            Kind.AllPaths => new(n, allPaths: true),
            Kind.ConflictAlone => new(n, allPaths: false),
            Kind.OnePathOfTwo => new(n, allPaths: false, [VertexPath.Of(1, n)]),
            Kind.FivePathsOfHalf => new(n, allPaths: false, Paths(n, count: 5, length: n / 2)),
            Kind.EightPathsOfHalf => new(n, allPaths: false, Paths(n, count: 8, length: n / 2)),
            Kind.EightLongPaths => new(n, allPaths: false, Paths(n, count: 8, length: n - 3)),
            _ => new(
                n,
                allPaths: false,
                Paths(n, count: 8, length: n - 5),
                MassId.All(n).Where(mass => mass.To - mass.From > 9).ToDictionary(mass => mass, _ => 1.0)
            ),
        };

    /// <summary>Each leads from the first vertex to the last, which costs the most.</summary>
    private static VertexPath[] Paths(int n, int count, int length)
    {
        var random = new Random(n);
        return [.. Enumerable.Range(0, count).Select(_ => VertexPath.Of([1, .. Inner().Order(), n]))];

        IEnumerable<int> Inner() => Enumerable.Range(2, n - 2).OrderBy(_ => random.Next()).Take(length - 2);
    }
}
