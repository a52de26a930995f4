using Precalc.Generated;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Solver.Search;
using Precalc.Solver.Work;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Search;

public class RankTests
{
    [Theory]
    [InlineData("impossible-best.csv", "1 2")]
    [InlineData("underflowing-support.csv", "3")]
    public void A_batch_picks_a_possible_path(string file, string path) =>
        Assert.Equal(path, Tool.Run("batch", Checkout.Input(file)).Rows[0]["path"]);

    [Fact]
    public void Ties_in_one_value_break_by_the_other_first()
    {
        Tool run = Tool.Run("eval", Checkout.Input("impossible-best.json"), "--top", "4", "--format", "csv");

        Assert.Equal(["4", "1 2 3", "1 3", "1 2"], run.Rows.Select(row => row["path"]));
    }

    [Theory]
    [InlineData(RankBy.Support)]
    [InlineData(RankBy.Plausibility)]
    public void Every_engine_ranks_as_exact_arithmetic_does(RankBy by)
    {
        double[] masses = [0, 0, 0.5, 0.5, 1, 0.25];
        var random = new Random(1);
        foreach (int _ in Enumerable.Range(0, 150))
        {
            Evidence evidence = Samples.FromEachMass(5, _ => masses[random.Next(masses.Length)]);
            if (Samples.IsTotalConflict(evidence))
            {
                continue;
            }

            var query = new Query { Top = 6, By = by };
            Proposition[] expected = [.. Ranked(evidence, by).Take(query.Top)];
            Answer[] answers =
            [
                Dempster.Solve(evidence, query),
                Dempster.Solve(evidence, query, new() { Evaluator = Graph5.Evaluator }),
                Algorithms.SolveAsLarge(evidence, query),
            ];

            Assert.All(answers, answer => Assert.Equal(expected, answer.Best.Select(belief => belief.Proposition)));
            Assert.Equal(
                Ranked(evidence, RankBy.Support).First().Index,
                Graph5.BestPath(evidence.Credibilities, evidence.FlattenDoubts()).Row
            );
        }
    }

    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(2, 0.3)]
    [InlineData(3, 0.6)]
    [InlineData(4, -1)]
    public void The_tree_offers_every_path_that_reaches_a_value(int seed, double certainShare)
    {
        var random = new Random(seed);
        Evidence evidence = Samples.FromEachMass(13, mass => certainShare < 0 ? 0.5
            : mass.To - mass.From > 1 && random.NextDouble() < certainShare ? random.Next(2)
            : random.NextDouble());
        IFormulas<Real> exact = Algorithms.RecurrencesInDoubles(evidence);
        (VertexPath Path, double Support)[] best =
        [
            .. Samples
                .AllPaths(13)
                .Select(path => (path, exact.Support(path).Value))
                .Where(entry => entry.Value > 0)
                .OrderByDescending(entry => entry.Value)
                .Take(40),
        ];
        var graph = DoubtGraph.Of(evidence);
        var budget = new WorkBudget(new SolverOptions(), CancellationToken.None);
        HashSet<VertexPath> offered = [];

        bool isDone = new SupportTree(graph, SupportBoundCosts.Of(graph, budget), budget).Search(
            () => Math.Log(best[^1].Support) - 1e-9,
            path => offered.Add(path)
        );

        Assert.True(isDone);
        Assert.Subset(offered, best.Select(entry => entry.Path).ToHashSet());
        Assert.InRange(offered.Count, best.Length, 2 * best.Length + 40);
    }

    [Fact]
    public void Flat_evidence_and_long_graphs_are_proven()
    {
        Tool flat = Tool.Run("eval", Checkout.Input("all-halves-22.json"), "--top", "1", "--format", "json");
        Answer banded = Dempster.Solve(Samples.Banded(150, 3, seed: 1), new() { Top = 3 });

        Assert.Equal(1, (int)flat.Json["provenRanks"]);
        Assert.Equal(3, banded.ProvenRanks);
    }

    [Fact]
    public void With_no_time_there_are_still_as_many_paths_and_their_bounds_hold()
    {
        Evidence evidence = Samples.Random(40, MassKind.Uniform, seed: 1);

        Answer hurried = Dempster.Solve(evidence, new() { Top = 20_000 }, new() { TimeLimit = TimeSpan.Zero });
        Belief[] sample = [.. hurried.Best.Where((_, rank) => rank % 2_000 == 0)];
        Answer careful = Dempster.Solve(evidence, new() { Chosen = [.. sample.Select(belief => belief.Proposition)] });

        Assert.Equal(20_000, hurried.Best.DistinctBy(belief => belief.Proposition).Count());
        Assert.All(sample.Zip(careful.Chosen), pair =>
            Assert.InRange(pair.Second.Support.Value, pair.First.Support.Low * 0.999, pair.First.Support.High * 1.001)
        );
    }

    private static IEnumerable<VertexPath> Ranked(Evidence evidence, RankBy by)
    {
        // These masses make every value an exact double.
        IFormulas<Dyadic> exact = Algorithms.ExactPaper(evidence);
        return Samples
            .AllPaths(evidence.VertexCount)
            .OrderByDescending(path =>
                by == RankBy.Support ? Values(path) : (Values(path).Plausibility, Values(path).Support)
            )
            .ThenByDescending(path => path.Vertices.ToArray().Sum(vertex => Math.ScaleB(1, -vertex)));

        (double Support, double Plausibility) Values(VertexPath path) =>
            (exact.Support(path).ToDouble(), exact.Plausibility(path).ToDouble());
    }
}
