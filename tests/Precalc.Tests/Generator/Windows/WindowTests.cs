using Precalc.Benchmarks.Rivals;
using Precalc.CompilerServices;
using Precalc.Generator.Emission;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Windows;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;
using static Precalc.Tests.Support.Windows;

namespace Precalc.Tests.Generator.Windows;

/// <summary>The numbers of whole sequences.</summary>
public class WindowTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void It_agrees_with_the_classic_algorithm(int width)
    {
        WindowEvaluator window = Of(width);
        foreach ((int seed, MassKind kind) in Enum.GetValues<MassKind>().Index())
        {
            Evidence evidence = Within(width, Samples.Random(3 + (seed % 3), kind, seed));
            AssertAgrees(window, evidence, Algorithms.ExactClassic(evidence));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(12)]
    public void It_agrees_with_exact_arithmetic_in_every_form(int width)
    {
        var driver = (WindowDriver)Of(width);
        foreach ((int seed, MassKind kind) in Enum.GetValues<MassKind>().Index())
        {
            Evidence evidence = Within(width, Samples.Random(10, kind, seed));
            var exact = new GraphFormulas<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));
            AssertAgrees(driver.WithVectorsOf(seed % 2 == 0 ? 512 : 256), evidence, exact);
        }
    }

    [Theory]
    [InlineData(3, 300)]
    [InlineData(8, 150)]
    [InlineData(12, 70)]
    public void It_agrees_with_the_solver(int width, int count)
    {
        Evidence evidence = Samples.Banded(count, width, seed: count);
        Answer answer = Dempster.Solve(
            evidence,
            new Query
            {
                Vertices = true,
                Top = 1,
                By = RankBy.Plausibility,
            },
            new SolverOptions { Tolerance = 0 },
            TestContext.Current.CancellationToken
        );
        WindowEvaluator window = Of(width);
        bool[] visited = new bool[count];

        double logPlausibility = window.MostPlausiblePath(
            evidence.Credibilities,
            window.GroupDoubts(evidence),
            visited
        );

        window.Results(evidence).AssertNear(ResultsOf(answer));
        Assert.Equal(answer.Best[0].Proposition, PathOf(visited));
        Near.Equal(answer.Best[0].Plausibility.Log, logPlausibility);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void It_agrees_with_loops_written_by_hand(int width)
    {
        const int Count = 2_000;
        (double[] p, double[] q) = Random(Count, width, seed: 1);
        (double[] support, double[] plausibility) = (new double[Count], new double[Count]);

        double logNormalizer = new WindowLoops(width, Count).VertexBeliefs(p, q, support, plausibility);

        Of(width).Results(p, q).AssertNear(new(logNormalizer, support, plausibility));
    }

    /// <summary>Equal parts round alike, so their errors add up and do not cancel.</summary>
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.FewZerosAndOnes)]
    [InlineData(MassKind.LowDoubts)]
    [InlineData(MassKind.ConflictNearZero)]
    [InlineData(MassKind.ConflictNearOne)]
    public void A_million_reports_in_independent_parts_have_the_results_of_one_part(MassKind kind)
    {
        const int PartLength = 5,
            Parts = 200_001;
        WindowEvaluator window = Of(3);
        Evidence part = Within(3, Samples.Random(PartLength, kind, seed: 2));
        WindowResults ofPart = ResultsOf(Algorithms.ExactClassic(part), PartLength);
        (double[] p, double[] q) = (Repeated(part.Credibilities.ToArray()), Repeated(window.GroupDoubts(part)));
        var expected = new WindowResults(
            Parts * ofPart.LogNormalizer,
            Repeated(ofPart.Support),
            Repeated(ofPart.Plausibility)
        );
        ReportSequence sequence = window.Start(history: 0);

        for (int report = 0; report < p.Length; report++)
        {
            sequence.Append(p[report], q.AsSpan(3 * report, 3));
        }

        window.Results(p, q).AssertNear(expected);
        Near.Equal(expected.LogNormalizer, sequence.LogNormalizer);

        static double[] Repeated(double[] values) => [.. Enumerable.Repeat(values, Parts).SelectMany(each => each)];
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    public void Masses_at_the_ends_of_the_range_agree_with_the_solver(int width)
    {
        double[] ends = [0, 1, 1, Math.BitDecrement(1), Math.BitDecrement(1), Math.BitDecrement(1), 1e-300, 0.5];
        WindowEvaluator window = Of(width);
        int compared = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            int kinds = seed % 2 == 0 ? ends.Length : 5;
            Evidence evidence = Within(
                width,
                Samples.FromEachMass(10, _ => ends[kinds == 5 ? random.Next(1, 6) : random.Next(kinds)])
            );
            if (!Samples.IsTotalConflict(evidence))
            {
                window.Results(evidence).AssertNear(ResultsOf(Solve(evidence)));
                compared++;
            }
        }

        Assert.InRange(compared, 10, 60);

        static Answer Solve(Evidence evidence) => Dempster.Solve(evidence, new Query { Vertices = true });
    }

    /// <summary>Only the route through every report is possible, and each of its steps is open with the smallest probability.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void Underflow_is_not_total_conflict(int width)
    {
        int count = (20 * width) + 1;
        double[] p = [.. Enumerable.Range(0, count).Select(report => report % width == 0 ? 1.0 : 0)];
        double[] q =
        [
            .. Enumerable.Range(0, count * width).Select(place => place % width == 0 ? Math.BitDecrement(1) : 1),
        ];
        double[] ones = [.. p.Select(_ => 1.0)];

        Of(width).Results(p, q).AssertNear(new((count - 1) * -53 * Math.Log(2), ones, ones));
    }

    [Fact]
    public void A_tie_goes_to_the_path_that_visits_the_first_report_where_they_differ()
    {
        bool[] visited = new bool[5];

        // Reports 0 and 1 exclude each other, and so do 2 and 3. Nothing speaks for or against report 4.
        double logarithm = Of(1).MostPlausiblePath([0.3, 0.3, 0.7, 0.7, 0], [0, 1, 0, 1, 0], visited);

        Assert.Equal([true, false, true, false, true], visited);
        Near.Equal(Math.Log(0.7 * 0.3 / ((1 - 0.09) * (1 - 0.49))), logarithm);
    }

    [Fact]
    public void The_widest_window_has_less_than_a_megabyte_of_source()
    {
        var request = new WindowRequest(SizeLimits.MaxWindow);

        string source = SourceWriter.Write(request, WindowCode.Expand(WindowPlan.For(request.Width)));

        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(source), 1, 1_000_000);
    }

    private static void AssertAgrees(WindowEvaluator window, Evidence evidence, IFormulas<Dyadic> exact)
    {
        int n = evidence.VertexCount;
        double[] q = window.GroupDoubts(evidence);
        double logNormalizer = window.LogNormalizer(evidence.Credibilities, q);
        if (exact.Normalizer().IsZero)
        {
            Assert.Equal(double.NegativeInfinity, logNormalizer);
            return;
        }

        WindowResults expected = ResultsOf(exact, n);
        Near.Equal(expected.LogNormalizer, logNormalizer);
        window.Results(evidence).AssertNear(expected);

        bool[] visited = new bool[n];
        double stated = Math.Exp(window.MostPlausiblePath(evidence.Credibilities, q, visited));
        double best = Samples.AllPaths(n).Max(path => exact.Plausibility(path).ToDouble());
        Near.Equal(best, exact.Plausibility(PathOf(visited)).ToDouble());
        Near.Equal(best / exact.Normalizer().ToDouble(), stated);
    }

    private static WindowResults ResultsOf(IFormulas<Dyadic> exact, int n)
    {
        (double conflict, double normalizer) = (exact.Conflict().ToDouble(), exact.Normalizer().ToDouble());
        PathPattern[] vertices = [.. Enumerable.Range(1, n).Select(vertex => PathPattern.Of([vertex]))];
        return new WindowResults(
            conflict < 0.5 ? -2 * Math.Atanh(conflict / (2 - conflict)) : Math.Log(normalizer),
            [.. vertices.Select(vertex => exact.Support(vertex).ToDouble() / normalizer)],
            [.. vertices.Select(vertex => exact.Plausibility(vertex).ToDouble() / normalizer)]
        );
    }

    private static WindowResults ResultsOf(Answer answer) =>
        new(
            answer.Normalizer.Log,
            [.. answer.Vertices.Select(vertex => vertex.Support.Value)],
            [.. answer.Vertices.Select(vertex => vertex.Plausibility.Value)]
        );

    private static VertexPath PathOf(bool[] visited) =>
        VertexPath.Of([.. Enumerable.Range(1, visited.Length).Where(vertex => visited[vertex - 1])]);
}
