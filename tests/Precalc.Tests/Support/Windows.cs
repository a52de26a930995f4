using System.Collections.Concurrent;
using Precalc.Generator;
using Precalc.Generator.Requests;

namespace Precalc.Tests.Support;

/// <summary>Emitted windows, each generated once for all tests, and evidence that fits them.</summary>
internal static class Windows
{
    private static readonly ConcurrentDictionary<int, Lazy<GeneratedFiles>> Generated = [];

    public static GeneratedFiles FilesOf(int width) =>
        Generated.GetOrAdd(width, new Lazy<GeneratedFiles>(() => Pipeline.Generate(new WindowRequest(width)))).Value;

    public static WindowEvaluator Of(int width) =>
        EvaluatorLoader.LoadAll(FilesOf(width).Assembly, "Window").Windows.Single();

    /// <summary>The evidence without its doubts on longer steps, but for those of any outliers.</summary>
    public static Evidence Within(int width, Evidence evidence, params int[] outliers) =>
        Evidence.FromEdges(
            evidence.Credibilities,
            evidence
                .Edges.ToArray()
                .Where(edge =>
                    edge.To - edge.From <= width || outliers.Contains(edge.From) || outliers.Contains(edge.To)
                )
        );

    /// <summary>Uniform masses, as a window takes them.</summary>
    public static (double[] P, double[] Q) Random(int count, int width, int seed)
    {
        var random = new Random(seed);
        return (Draw(count), Draw(count * width));

        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => random.NextDouble())];
    }

    public static WindowResults Results(this WindowEvaluator window, double[] p, double[] q)
    {
        (double[] support, double[] plausibility) = (new double[p.Length], new double[p.Length]);
        return new WindowResults(window.VertexBeliefs(p, q, support, plausibility), support, plausibility);
    }

    public static WindowResults Results(this WindowEvaluator window, Evidence evidence) =>
        window.Results(evidence.Credibilities.ToArray(), window.GroupDoubts(evidence));

    /// <summary>Those of the latest reports.</summary>
    public static WindowResults Results(this ReportSequence sequence, int count)
    {
        (double[] support, double[] plausibility) = (new double[count], new double[count]);
        return new WindowResults(sequence.VertexBeliefs(support, plausibility), support, plausibility);
    }
}

internal sealed record WindowResults(double LogNormalizer, double[] Support, double[] Plausibility)
{
    /// <summary>ln Z to 1e-12 of its size, and the intervals to 1e-12.</summary>
    public void AssertNear(WindowResults expected)
    {
        Near.Equal(expected.LogNormalizer, LogNormalizer);
        Assert.Equal(expected.Support.Length, Support.Length);
        for (int report = 0; report < Support.Length; report++)
        {
            double error = Math.Max(
                Math.Abs(expected.Support[report] - Support[report]),
                Math.Abs(expected.Plausibility[report] - Plausibility[report])
            );
            bool isInOrder =
                double.IsPositive(Support[report])
                && Support[report] <= Plausibility[report]
                && Plausibility[report] <= 1;
            if (!(error <= 1e-12 && isInOrder))
            {
                Assert.Fail($"Report {report} has {Support[report]} to {Plausibility[report]}, which is {error} off.");
            }
        }
    }
}
