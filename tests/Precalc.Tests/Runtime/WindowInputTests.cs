using Precalc.Tests.Support;
using static Precalc.Tests.Support.Windows;

namespace Precalc.Tests.Runtime;

/// <summary>What a window does with odd input, and what memory it takes.</summary>
public class WindowInputTests
{
    private const int Width = 3;

    private static readonly WindowEvaluator Window = Of(Width);

    [Fact]
    public void Places_before_the_first_report_are_ignored()
    {
        (double[] p, double[] q) = Random(count: 9, Width, seed: 1);
        WindowResults clean = Window.Results(p, q);
        bool[] cleanPath = new bool[9];
        bool[] path = new bool[9];
        double cleanPlausibility = Window.MostPlausiblePath(p, q, cleanPath);

        (q[0], q[1], q[2], q[4], q[5], q[8]) = (double.NaN, -1, 1, double.PositiveInfinity, double.NaN, 7);

        Assert.Equivalent(clean, Window.Results(p, q));
        Assert.Equal(cleanPlausibility, Window.MostPlausiblePath(p, q, path));
        Assert.Equal(cleanPath, path);
    }

    [Fact]
    public void No_reports_have_no_conflict()
    {
        Assert.Equal("0", $"{Window.LogNormalizer([], [])}");
        Assert.Equal(0, Window.VertexBeliefs([], [], [], []));
        Assert.Equal(0, Window.MostPlausiblePath([], [], []));
    }

    [Fact]
    public void A_mass_of_minus_zero_gives_no_such_result()
    {
        WindowResults results = Window.Results([-0.0, -0.0], [0, 0, 0, -0.0, 0, 0]);

        Assert.Equal("0", $"{Of(1).Results([-0.0], [0]).Support[0]}");
        Assert.Equal(["0", "0", "0"], results.Support.Append(results.LogNormalizer).Select(value => $"{value}"));
        Assert.Equal("0", $"{Window.Start(0).Append(-0.0, [0, 0, 0])}");
    }

    [Theory]
    [InlineData(130, -1, double.NaN, "Report 130 (counted from 0): its credibility is NaN")]
    [InlineData(64, 2, 1.5, "Report 64 (counted from 0): the doubt on the step from report 61 is 1.5")]
    [InlineData(1, 0, -1e-300, "Report 1 (counted from 0): the doubt on the step from report 0 is -1E-300")]
    public void A_bad_mass_names_its_report_and_nothing_is_written(int report, int step, double value, string message)
    {
        (double[] p, double[] q) = Random(count: 131, Width, seed: 2);
        (step < 0 ? ref p[report] : ref q[(report * Width) + step]) = value;
        double[] outputs = new double[p.Length];

        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => Window.LogNormalizer(p, q)).Message);
        Assert.Throws<InvalidInputException>(() => Window.VertexBeliefs(p, q, outputs, outputs));
        Assert.Throws<InvalidInputException>(() => Window.MostPlausiblePath(p, q, new bool[p.Length]));
        Assert.All(outputs, output => Assert.Equal(0, output));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(100)]
    public void Total_conflict_names_its_report(int report)
    {
        (double[] p, double[] q) = Random(count: 200, Width, seed: 3);
        (p[report - 1], p[report], q[report * Width]) = (1, 1, 1);

        Assert.Equal(double.NegativeInfinity, Window.LogNormalizer(p, q));
        Assert.Contains($"report {report} ", Assert.Throws<TotalConflictException>(() => Window.Results(p, q)).Message);
        Assert.Throws<TotalConflictException>(() => Window.MostPlausiblePath(p, q, new bool[p.Length]));

        p[^1] = 2;
        Assert.Throws<InvalidInputException>(() => Window.LogNormalizer(p, q));
    }

    [Fact]
    public void A_wrong_length_names_its_span()
    {
        (double[] p, double[] q) = Random(count: 4, Width, seed: 4);

        Assert.Equal(
            "q has 6 elements, but 4 reports in a window of 3 need 12.",
            MessageOf(() => Window.LogNormalizer(p, q.AsSpan(0, 6)))
        );
        Assert.StartsWith("support has 3", MessageOf(() => Window.VertexBeliefs(p, q, new double[3], new double[4])));
        Assert.StartsWith("plausibility has 0", MessageOf(() => Window.VertexBeliefs(p, q, new double[4], [])));
        Assert.StartsWith("visited has 5", MessageOf(() => Window.MostPlausiblePath(p, q, new bool[5])));

        static string MessageOf(Action call) => Assert.Throws<InvalidInputException>(call).Message;
    }

    [Fact]
    public void Calls_allocate_nothing_after_the_first()
    {
        (double[] p, double[] q) = Random(count: 300_000, Width, seed: 5);
        (double[] support, double[] plausibility, bool[] visited) = (
            new double[p.Length],
            new double[p.Length],
            new bool[p.Length]
        );

        Assert.InRange(
            Allocated(() => Window.VertexBeliefs(p, q, support, plausibility)),
            0,
            p.Length * sizeof(double)
        );
        AssertAllocatesNothing(() => Window.LogNormalizer(p, q));
        AssertAllocatesNothing(() => Window.VertexBeliefs(p, q, support, plausibility));
        AssertAllocatesNothing(() => Window.MostPlausiblePath(p, q, visited));
    }

    /// <summary>The least of a few calls counts, since the first ones load types and fill the pool.</summary>
    internal static void AssertAllocatesNothing(Action call) =>
        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => Allocated(call)));

    private static long Allocated(Action call)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
