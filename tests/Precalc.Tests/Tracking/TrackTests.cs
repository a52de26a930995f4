using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.Tracking;

public class TrackTests
{
    [Fact]
    public void The_doubt_follows_the_formula()
    {
        // 2 m/s for 100 s, and 0.3 of hypot(300, 400), allow 350 m. At 700 m, r = 2.
        var first = new Fix(DateTimeOffset.UnixEpoch, Position.Planar(0, 0), Credibility: 0.9, ErrorMetres: 300);
        var second = new Fix(first.Time.AddSeconds(100), Position.Planar(0, 700), Credibility: 0.9, ErrorMetres: 400);

        Near.Equal(1 - Math.Exp(-2), new SpeedModel(2).Doubt(first, second));
    }

    [Fact]
    public void Ninety_degrees_are_a_quarter_of_the_equator() =>
        Near.Equal(6_371_008.8 * Math.PI / 2, Position.Geographic(0, 350).DistanceTo(Position.Geographic(0, 80)));

    [Fact]
    public void Skipping_pairs_loses_no_doubt()
    {
        Fix[] fixes = FixesOf(SimulatedSeal.Track(400, seed: 2));
        var model = new SpeedModel(1);
        var askingEveryPair = DoubtModel.From(model.Doubt, TimeSpan.MaxValue);
        int doubtedPairs = fixes
            .SelectMany((from, index) => fixes[(index + 1)..].Where(to => model.Doubt(from, to) > 0))
            .Count();

        Evidence evidence = Track.Create(fixes, model).Evidence;

        Assert.Equal(Track.Create(fixes, askingEveryPair).Evidence.Edges, evidence.Edges);
        Assert.Equal(doubtedPairs, evidence.Edges.Length);
    }

    [Fact]
    public void Your_own_doubt_function_decides()
    {
        Fix[] fixes =
        [
            new(DateTimeOffset.UnixEpoch, Position.Planar(0, 0), Credibility: 0.6, ErrorMetres: 0),
            new(DateTimeOffset.UnixEpoch.AddHours(-1), Position.Planar(0, 0), Credibility: 0.9, ErrorMetres: 0),
        ];

        Assert.Equal([false, true], KeptIfImpossibleWithin(TimeSpan.FromHours(1)));
        Assert.Equal([true, true], KeptIfImpossibleWithin(TimeSpan.FromMinutes(59)));
        Assert.Throws<InvalidInputException>(() =>
            Track.Create(fixes, DoubtModel.From((_, _) => double.NaN, TimeSpan.MaxValue))
        );

        IEnumerable<bool> KeptIfImpossibleWithin(TimeSpan horizon) =>
            Track.Create(fixes, DoubtModel.From((_, _) => 1, horizon)).Judge().Select(verdict => verdict.Kept);
    }

    [Fact]
    public void On_a_simulated_seal_early_doubt_removes_more_bad_fixes()
    {
        SimulatedFix[] seal = SimulatedSeal.Track(2000, seed: 3);

        Score usual = ScoreOf(new SpeedModel(2), seal);
        Score early = ScoreOf(new SpeedModel(2, steepness: 0.5, onset: 0.2), seal);
        Score learned = ScoreOf(new ArgosModel(2), seal);

        Assert.True(learned.BadRemoved > usual.BadRemoved && learned.GoodKept > 0.95, $"{usual} {learned}");
        Assert.True(usual.BadRemoved > 0.75, $"{usual}");
        Assert.True(early.BadRemoved > usual.BadRemoved, $"{usual} {early}");
        Assert.True(Math.Min(usual.GoodKept, early.GoodKept) > 0.95, $"{usual} {early}");
    }

    private static Score ScoreOf(DoubtModel model, SimulatedFix[] seal)
    {
        FixVerdict[] verdicts = Track.Create(FixesOf(seal), model).Judge(new() { Tolerance = 0.1 });
        IEnumerable<FixVerdict> bad = verdicts.Where((_, index) => seal[index].TrueError > 10_000);
        IEnumerable<FixVerdict> good = verdicts.Where((_, index) => seal[index].TrueError < 5_000);
        return new Score(
            BadRemoved: bad.Average(verdict => verdict.Kept ? 0 : 1),
            GoodKept: good.Average(verdict => verdict.Kept ? 1 : 0)
        );
    }

    private static Fix[] FixesOf(SimulatedFix[] seal) => Array.ConvertAll(seal, fix => fix.ToFix());

    private sealed record Score(double BadRemoved, double GoodKept);
}
