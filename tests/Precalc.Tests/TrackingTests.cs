namespace Precalc.Tests;

public class TrackingTests
{
    [Fact]
    public void The_doubt_follows_the_formula()
    {
        // 2 m/s for 100 s, and 0.3 of hypot(300, 400), allow 350 m. At 700 m, r = 2.
        Fix first = new(DateTimeOffset.UnixEpoch, Position.Planar(0, 0), 0.9, 300),
            second = new(first.Time.AddSeconds(100), Position.Planar(0, 700), 0.9, 400);

        Samples.AssertClose(1 - Math.Exp(-2), new SpeedModel(2).Doubt(first, second));
        Samples.AssertClose(
            6_371_008.8 * Math.PI / 2,
            Position.Geographic(0, 350).DistanceTo(Position.Geographic(0, 80))
        );
    }

    [Fact]
    public void Skipping_pairs_loses_no_doubt()
    {
        Fix[] fixes = Fixes([.. SimulatedSeal.Track(400, seed: 2)]);
        var model = new SpeedModel(1);

        Assert.Equal(
            Track.Create(fixes, DoubtModel.From(model.Doubt, TimeSpan.MaxValue)).Evidence.Edges,
            Track.Create(fixes, model).Evidence.Edges
        );
        Assert.Equal(
            fixes.SelectMany((from, i) => fixes[(i + 1)..].Where(to => model.Doubt(from, to) > 0)).Count(),
            Track.Create(fixes, model).Evidence.Edges.Length
        );
    }

    [Fact]
    public void Your_own_doubt_function_decides()
    {
        Fix[] fixes =
        [
            .. new[] { 0.6, 0.9 }.Select(
                (p, hour) => new Fix(DateTimeOffset.UnixEpoch.AddHours(-hour), Position.Planar(0, 0), p, 0)
            ),
        ];

        Assert.Equal(
            [false, true],
            Track
                .Create(fixes, DoubtModel.From((_, _) => 1, TimeSpan.FromHours(1)))
                .Judge()
                .Select(verdict => verdict.Kept)
        );
        Assert.Equal(
            [true, true],
            Track
                .Create(fixes, DoubtModel.From((_, _) => 1, TimeSpan.FromMinutes(59)))
                .Judge()
                .Select(verdict => verdict.Kept)
        );
        Assert.Throws<InvalidInputException>(() =>
            Track.Create(fixes, DoubtModel.From((_, _) => double.NaN, TimeSpan.MaxValue))
        );
    }

    [Fact]
    public void On_a_simulated_seal_an_early_onset_removes_more_bad_fixes()
    {
        SimulatedFix[] seal = [.. SimulatedSeal.Track(2000, seed: 3)];
        (double BadRemoved, double GoodKept) Score(SpeedModel model)
        {
            (SimulatedFix Fix, FixVerdict Verdict)[] judged =
            [
                .. seal.Zip(Track.Create(Fixes(seal), model).Judge(new() { Tolerance = 0.1 })),
            ];
            return (
                judged.Where(pair => pair.Fix.TrueError > 10_000).Average(pair => pair.Verdict.Kept ? 0 : 1),
                judged.Where(pair => pair.Fix.TrueError < 5000).Average(pair => pair.Verdict.Kept ? 1 : 0)
            );
        }

        ((double BadRemoved, double GoodKept) usual, (double BadRemoved, double GoodKept) early) = (
            Score(new(2)),
            Score(new(2, steepness: 0.5, onset: 0.2))
        );

        Assert.True(
            usual.BadRemoved > 0.75
                && early.BadRemoved > usual.BadRemoved
                && Math.Min(usual.GoodKept, early.GoodKept) > 0.95,
            $"{usual} {early}"
        );
    }

    private static Fix[] Fixes(SimulatedFix[] seal) => Array.ConvertAll(seal, fix =>
        {
            (double credibility, double error) = ArgosClass.Quality($"{fix.Class}").Value;
            return new Fix(fix.Time, Position.Planar(fix.East, fix.North), credibility, error);
        });
}
