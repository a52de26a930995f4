using System.Text.Json.Nodes;
using Precalc.Recurrences.Graphs;
using Precalc.Solver;
using Precalc.Solver.Partitions;
using Precalc.Solver.Work;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Partitions;

public class PartitionTests
{
    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.FewZerosAndOnes)]
    [InlineData(MassKind.Sparse)]
    [InlineData(MassKind.ConflictNearZero)]
    [InlineData(MassKind.ConflictNearOne)]
    public void The_least_metaconflict_is_that_of_brute_force(MassKind kind)
    {
        foreach (int n in Enumerable.Range(1, 7))
        {
            Evidence evidence = Samples.Random(n, kind, seed: n);
            Totals[] bySet =
            [
                new(0, 1),
                .. Enumerable.Range(1, (1 << n) - 1).Select(set => TotalsByPaper(evidence, set)),
            ];
            foreach (int objects in Enumerable.Range(1, 3))
            {
                Totals[] all =
                [
                    .. Enumerable
                        .Range(0, (int)Math.Pow(objects, n))
                        .Select(code => Together(SetsOf(code, objects, n).Select(set => bySet[set]))),
                ];

                Partition found = Dempster.SolveObjects(evidence, objects);

                Assert.True(found.IsProven);
                Assert.Equal(Enumerable.Range(1, n), found.Objects.SelectMany(cluster => cluster.Vertices).Order());
                Near.Equal(all.Min(totals => totals.Conflict), found.Metaconflict.Value, 1e-11);
                Near.Equal(all.Max(totals => totals.Normalizer), found.Normalizer.Value, 1e-11);
            }
        }
    }

    [Fact]
    public void Two_objects_among_14_vertices_are_those_of_brute_force()
    {
        const int All = (1 << 14) - 1;
        Evidence evidence = Samples.Random(14, MassKind.Uniform, seed: 1);
        double most = Enumerable.Range(1, All / 2).Max(set => NormalizerOf(set) * NormalizerOf(All - set));

        Partition found = Dempster.SolveObjects(evidence, 2);

        Assert.True(found.IsProven);
        Near.Equal(most, found.Normalizer.Value);

        double NormalizerOf(int set) => Algorithms.RecurrencesInDoubles(Only(evidence, set)).Normalizer().Value;
    }

    [Fact]
    public void The_search_beyond_the_proof_mostly_finds_the_least_and_never_misses_by_much()
    {
        double[] shares =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(seed => ShareOfBest(Samples.Random(14, MassKind.Uniform, seed), objects: 2 + (seed % 2))),
        ];

        Assert.InRange(shares.Count(share => share > 1 - 1e-9), 16, 20);
        Assert.All(shares, share => Assert.InRange(share, 0.95, 1 + 1e-9));

        static double ShareOfBest(Evidence evidence, int objects)
        {
            var budget = new WorkBudget(new SolverOptions(), CancellationToken.None);
            int[] labels = PartitionSearch.Improve(DoubtGraph.Of(evidence), objects, annealings: 16, budget);
            IEnumerable<int> sets = labels
                .Index()
                .GroupBy(vertex => vertex.Item)
                .Select(own => own.Sum(vertex => 1 << vertex.Index));
            double found = sets.Aggregate(1.0, (product, set) =>
                product * Algorithms.RecurrencesInDoubles(Only(evidence, set)).Normalizer().Value
            );
            return found / Dempster.SolveObjects(evidence, objects).Normalizer.Value;
        }
    }

    [Theory]
    [InlineData(60, 3, 1)]
    [InlineData(120, 2, 40)]
    public void Planted_objects_are_found_and_not_called_proven(int n, int objects, int block)
    {
        Evidence evidence = Samples.FromEachMass(n, mass => !mass.IsDoubt ? 0.8
            : ObjectOf(mass.From) == ObjectOf(mass.To) ? 0.05
            : 0.9);

        Partition found = Dempster.SolveObjects(evidence, objects);

        Assert.False(found.IsProven);
        Assert.Equal(
            Enumerable.Range(1, n).GroupBy(ObjectOf).Select(own => own.ToArray()),
            found.Objects.Select(cluster => cluster.Vertices.ToArray())
        );

        int ObjectOf(int vertex) => (vertex - 1) / block % objects;
    }

    [Fact]
    public void No_more_objects_are_made_than_lower_the_metaconflict()
    {
        var evidence = Evidence.FromEdges([0.9, 0.9, 0.9, 0.9], [new(1, 2, 0.9), new(2, 3, 0.9), new(3, 4, 0.9)]);

        Assert.Equal(
            [
                [1, 3],
                [2, 4],
            ],
            Dempster.SolveObjects(evidence, 4).Objects.Select(cluster => cluster.Vertices)
        );
    }

    [Fact]
    public void Certain_vertices_clash_only_if_they_are_more_than_the_objects()
    {
        Evidence evidence = Samples.FromEachMass(3, _ => 1);

        Assert.Equal(0, Dempster.SolveObjects(evidence, 3).Metaconflict.Value);
        Assert.Throws<TotalConflictException>(() => Dempster.SolveObjects(evidence, 2));
    }

    [Fact]
    public void The_tool_numbers_the_vertices_as_the_file_does()
    {
        // Vertices 2 and 4 conflict by 0.5 · 0.5 · 0.2, and their path has a plausibility of 0.8 / 0.95.
        const string Json = """{"p":[0.9,0.5,0.9,0.5],"q":[[0.9,0,0.9],[0.9,0.2],[0.9]]}""";
        const string Options = "--objects 2 --top 1 --by plausibility --exact";

        JsonNode answer = Tool.Eval(Json, $"{Options} --format json").Json;

        Assert.Equal(("1/20", true), ((string)answer["metaconflictExact"], (bool)answer["proven"]));
        JsonNode second = answer["objects"][1];
        Assert.Equal(
            ("[2,4]", "[2,4]"),
            (second["vertices"].ToJsonString(), second["results"][0]["path"].ToJsonString())
        );
        Assert.Equal(
            ("1/20", "16/19"),
            ((string)second["conflictExact"], (string)second["results"][0]["plausibilityExact"])
        );
        Assert.Equal(
            [("1 3", "1"), ("2 4", "2")],
            Tool.Eval(Json, $"{Options} --format csv").Rows.Select(row => (row["path"], row["object"]))
        );
        Assert.StartsWith("Metaconflict 0.0500  (2 objects, proven least)", Tool.Eval(Json, Options).Output);
    }

    [Theory]
    [InlineData("--objects 0", "from 1 to 100")]
    [InlineData("--objects 2 --path 1", "Chosen paths and patterns cannot go")]
    [InlineData("--objects 2 --engine generated", "An evaluator cannot go")]
    public void What_cannot_go_with_objects_is_refused(string options, string message)
    {
        Tool run = Tool.Eval("""{"p":[0.5],"q":[]}""", options);

        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error);
    }

    private static Evidence Only(Evidence evidence, int set)
    {
        int[] vertices = [.. VertexPath.FromIndex(set).Vertices];
        return Samples.FromEachMass(vertices.Length, mass =>
            evidence[
                mass.IsDoubt
                    ? MassId.Doubt(vertices[mass.From - 1], vertices[mass.To - 1])
                    : MassId.Credibility(vertices[mass.From - 1])
            ]
        );
    }

    private static Totals TotalsByPaper(Evidence evidence, int set)
    {
        var exact = Algorithms.ExactPaper(Only(evidence, set));
        return new Totals(exact.Conflict().ToDouble(), exact.Normalizer().ToDouble());
    }

    /// <summary>Each digit of the code gives one vertex its object.</summary>
    private static int[] SetsOf(int code, int objects, int n)
    {
        int[] sets = new int[objects];
        for (int bit = 0; bit < n; bit++, code /= objects)
        {
            sets[code % objects] |= 1 << bit;
        }

        return sets;
    }

    private static Totals Together(IEnumerable<Totals> objects) =>
        objects.Aggregate(
            (sum, next) => new Totals(sum.Conflict + (sum.Normalizer * next.Conflict), sum.Normalizer * next.Normalizer)
        );
}
