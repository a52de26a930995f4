using Precalc.Tests.Support;
using static Precalc.Tests.Support.Windows;

namespace Precalc.Tests.Runtime;

public class ReportSequenceTests
{
    /// <summary>Whole sequences are held against the judges in other tests.</summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 3)]
    [InlineData(3, 1)]
    [InlineData(3, 130)]
    [InlineData(8, 5)]
    public void At_every_moment_it_has_the_results_of_the_reports_so_far(int width, int history)
    {
        WindowEvaluator window = Of(width);
        (double[] p, double[] q) = Random(count: 300, width, seed: history);
        for (int report = 100; report < 200; report++)
        {
            // Here Z falls so fast that the state has to be scaled all the time.
            p[report] = 1 - (1e-13 * p[report]);
            Array.Fill(q, 1 - (1e-11 * q[report * width]), report * width, width);
        }

        ReportSequence sequence = window.Start(history);
        double before = 0;
        for (int count = 1; count <= p.Length; count++)
        {
            double added = sequence.Append(p[count - 1], q.AsSpan((count - 1) * width, width));

            int latest = Math.Min(count, history);
            WindowResults whole = window.Results(p[..count], q[..(count * width)]);
            sequence
                .Results(latest)
                .AssertNear(new(whole.LogNormalizer, whole.Support[^latest..], whole.Plausibility[^latest..]));
            Assert.Equal(1 - Math.Exp(whole.LogNormalizer - before), added, 1e-11);
            Assert.Equal(count, sequence.Count);
            before = whole.LogNormalizer;

            (bool[] path, bool[] end) = (new bool[count], new bool[latest]);
            double ofPath = window.MostPlausiblePath(p.AsSpan(0, count), q.AsSpan(0, count * width), path);
            Assert.Equal(ofPath, sequence.MostPlausiblePath(end), 1e-11);
            Assert.Equal(path[^latest..], end);
        }
    }

    [Fact]
    public void The_conflict_that_a_report_adds_keeps_its_digits()
    {
        ReportSequence sequence = Of(1).Start(history: 2);

        Assert.Equal(0, sequence.Append(0.5, [double.NaN]));
        Near.Equal(0.5 * 0.25 * 1e-200, sequence.Append(0.25, [1e-200]));
        Near.Equal(-0.5 * 0.25 * 1e-200, sequence.LogNormalizer);
    }

    [Fact]
    public void A_refused_report_changes_nothing()
    {
        const int History = 4;
        WindowEvaluator window = Of(3);
        (ReportSequence clean, ReportSequence tried) = (window.Start(History), window.Start(History));
        (double[] p, double[] q) = Random(count: 20, width: 3, seed: 1);
        for (int report = 0; report < p.Length; report++)
        {
            double credibility = report % 2 == 0 ? 1 : p[report];
            Assert.Equal(
                clean.Append(credibility, q.AsSpan(3 * report, 3)),
                tried.Append(credibility, q.AsSpan(3 * report, 3))
            );

            string next = $"eport {report + 1} (counted from 0)";
            Assert.Contains(next, Assert.Throws<TotalConflictException>(() => tried.Append(1, [1, 1, 1])).Message);
            Assert.Contains(
                next,
                Assert.Throws<InvalidInputException>(() => tried.Append(double.NaN, [0, 0, 0])).Message
            );
            Assert.Contains(next, Assert.Throws<InvalidInputException>(() => tried.Append(0.5, [2, 0, 0])).Message);
            Assert.Contains(next, Assert.Throws<InvalidInputException>(() => tried.Append(0.5, [0, 0])).Message);

            int latest = Math.Min(report + 1, History);
            Assert.Equivalent(clean.Results(latest), tried.Results(latest));
            Assert.Equal(clean.MostPlausiblePath(new bool[latest]), tried.MostPlausiblePath(new bool[latest]));
        }
    }

    [Fact]
    public void It_cannot_be_asked_about_more_than_it_has_or_remembers()
    {
        ReportSequence sequence = Of(1).Start(history: 2);
        sequence.Append(0.5, [0]);

        Assert.Contains(
            "has 1 and a history of 2",
            Assert.Throws<InvalidInputException>(() => sequence.Results(2)).Message
        );
        sequence.Append(0.5, [0]);
        sequence.Append(0.5, [0]);
        Assert.Throws<InvalidInputException>(() => sequence.MostPlausiblePath(new bool[3]));
        Assert.Throws<InvalidInputException>(() => sequence.VertexBeliefs(new double[1], new double[2]));
        Assert.Throws<InvalidInputException>(() => Of(1).Start(-1));
        Assert.Throws<LimitExceededException>(() => Of(1).Start(int.MaxValue));
    }

    [Fact]
    public void It_allocates_nothing()
    {
        (double[] p, double[] q) = Random(count: 2_000, width: 8, seed: 2);
        (double[] support, double[] plausibility, bool[] visited) = (new double[1], new double[1], new bool[1]);
        ReportSequence sequence = Of(8).Start(history: 10);

        WindowInputTests.AssertAllocatesNothing(() =>
        {
            for (int report = 0; report < p.Length; report++)
            {
                sequence.Append(p[report], q.AsSpan(8 * report, 8));
                sequence.VertexBeliefs(support, plausibility);
                sequence.MostPlausiblePath(visited);
            }
        });
    }
}
