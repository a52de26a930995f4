using Precalc.Tests.IO.Tracks;
using Precalc.Tests.Support;
using Precalc.Tracking;

namespace Precalc.Tests.Tracking.Doubts;

public class SharedErrorTests
{
    private const double Far = 33_000;

    [Fact]
    public void A_frozen_position_does_not_outvote_the_track()
    {
        Tool run = Tool.Run("track", Checkout.Input("frozen-outvotes.csv"), "--max-speed", "30m/s");

        Assert.Equal("+--+--+--+--+--", TrackRuns.Marks(run));
        Assert.Contains("10 fixes repeat this error, and count as one", run.Rows[1]["note"]);
    }

    [Fact]
    public void The_evidence_of_a_long_false_run_gives_the_same_path_in_eval()
    {
        using var folder = new TemporaryFolder();
        int[] trueVertices = [.. Enumerable.Range(1, 100), .. Enumerable.Range(141, 100)];

        Tool run = Tool.Run(
            "track",
            Checkout.Input("long-false-run.csv"),
            "--max-speed",
            "8m/s",
            "--evidence-out",
            folder["e.json"]
        );
        Tool eval = Tool.Run(
            "eval",
            folder["e.json"],
            "--top",
            "1",
            "--by",
            "plausibility",
            "--tolerance",
            "0.1",
            "--time-limit",
            "1",
            "--format",
            "csv"
        );

        Assert.Equal(Marks((100, '+'), (40, '-'), (100, '+')), TrackRuns.Marks(run));
        Assert.Equal(string.Join(' ', trueVertices), eval.Rows[0]["path"]);
    }

    [Theory]
    [InlineData(100, 150, 100)]
    [InlineData(0, 30, 200)]
    [InlineData(200, 30, 0)]
    public void An_excursion_or_a_brief_end_far_away_is_dropped(int before, int away, int after) =>
        Assert.Equal(
            Marks((before, '+'), (away, '-'), (after, '+')),
            Judge(before + away + after, second => (3 * second, second >= before && second < before + away ? Far : 0))
        );

    [Fact]
    public void A_spike_within_an_excursion_does_not_hide_it() =>
        Assert.Equal(Marks((100, '+'), (80, '-'), (100, '+')), Judge(280, second => (
                    3 * second,
                    second switch
                    {
                        140 => -Far,
                        >= 100 and < 180 => Far,
                        _ => 0,
                    }
                )));

    [Theory]
    [InlineData(30, 30)]
    [InlineData(80, 300)]
    [InlineData(50, 200)]
    public void A_relocation_keeps_both_of_its_halves(int before, int after) =>
        Assert.Equal(
            Marks((before + after, '+')),
            Judge(before + after, second => (3 * second, second < before ? 0 : Far))
        );

    [Theory]
    [InlineData(15, 5, 5, 1)]
    [InlineData(100, 10, 1, 8)]
    [InlineData(60, 10, 3, 4)]
    public void A_ship_at_rest_keeps_its_fixes_beside_false_ones_that_move(int count, int period, int run, int runs)
    {
        string expected = string.Concat(Enumerable.Range(0, count).Select(second => IsFalse(second) ? '-' : '+'));

        Assert.Equal(expected, Judge(count, second => IsFalse(second) ? (3 * second, Far) : (0, 0)));

        bool IsFalse(int second) => second / period >= 1 && second / period <= runs && second % period < run;
    }

    [Theory]
    [InlineData(0, 200, 50)]
    [InlineData(0, 50, 200)]
    [InlineData(100, 100, 100)]
    public void A_stay_of_days_far_away_is_no_fault(int before, int away, int after)
    {
        Fix[] hourly = Array.ConvertAll(FixesAt(before + away + after, Place), fix =>
            fix with
            {
                Time = DateTimeOffset.UnixEpoch.AddHours(fix.Time.ToUnixTimeSeconds()),
            }
        );

        Assert.Equal(Marks((hourly.Length, '+')), Judge(hourly));

        (double X, double Y) Place(int hour) => (hour % 7, hour >= before && hour < before + away ? 100 * Far : 0);
    }

    [Fact]
    public void Jitter_does_not_let_a_few_false_fixes_outvote_a_ship_at_rest() =>
        Assert.Equal("++-+++-+++-+++-+", Judge(16, second => second % 4 == 2 ? (second, Far) : (0, 0)));

    [Fact]
    public void Nor_do_false_fixes_that_scatter_widely_and_get_nowhere()
    {
        var random = new Random(1);

        string marks = Judge(100, second => second % 4 == 0 ? (random.Next(600), Far + random.Next(600)) : (0, 0));

        Assert.Equal(string.Concat(Enumerable.Repeat("-+++", 25)), marks);
    }

    [Fact]
    public void A_receiver_that_keeps_repeating_its_last_good_fix_does_not_outvote_the_track()
    {
        const int LastGood = 30,
            Resumed = 60;
        int[] seconds = [.. Enumerable.Range(0, 120).Where(second => second is <= LastGood or >= Resumed)];
        Fix[] all = FixesAt(120, second => (7 * (IsStale(second) ? LastGood : second), 0));

        string marks = Judge(Array.ConvertAll(seconds, second => all[second]));

        Assert.Equal(string.Concat(seconds.Select(second => IsStale(second) ? '-' : '+')), marks);

        static bool IsStale(int second) => second >= Resumed && second % 3 != 0;
    }

    [Fact]
    public void A_position_that_is_held_through_a_tunnel_gives_way_to_the_track_beyond()
    {
        string marks = Judge(300, second => (7 * (second is >= 200 and < 260 ? 199 : second), 0));

        // The first copies are within reach of the far end, or nearly. From the later half, the step has a doubt above 0.5.
        Assert.Matches(@"^\+{200,230}-{30,60}\+{40}$", marks);
    }

    [Fact]
    public void A_position_that_jitters_is_at_rest_and_not_frozen() =>
        Assert.Equal(
            string.Concat(Enumerable.Repeat("-++", 20)),
            Judge(60, second => second % 3 == 0 ? (6 * second, 0) : (second / 10.0, Far))
        );

    [Fact]
    public void A_group_has_the_credibility_of_one_fix_and_a_model_of_your_own_has_no_groups()
    {
        Fix[] fixes = FixesAt(50, second => (0, second is >= 20 and < 24 ? Far : 0));
        var model = new SpeedModel(8);

        double[] shared = [.. Track.Create(fixes, model).Evidence.Credibilities];
        double[] own = [.. Track.Create(fixes, DoubtModel.From(model.Doubt, TimeSpan.MaxValue)).Evidence.Credibilities];

        Near.Equal(0.1, shared[20..24].Aggregate(1.0, (product, credibility) => product * (1 - credibility)));
        Assert.All([.. shared[..20], .. shared[24..], .. own], credibility => Assert.Equal(0.9, credibility));
    }

    private static string Marks(params (int Count, char Mark)[] runs) =>
        string.Concat(runs.Select(run => new string(run.Mark, run.Count)));

    private static Fix[] FixesAt(int count, Func<int, (double X, double Y)> place) =>
        [
            .. from second in Enumerable.Range(0, count)
            let at = place(second)
            select new Fix(DateTimeOffset.UnixEpoch.AddSeconds(second), Position.Planar(at.X, at.Y), 0.9, 50),
        ];

    private static string Judge(int count, Func<int, (double X, double Y)> place) => Judge(FixesAt(count, place));

    private static string Judge(Fix[] fixes)
    {
        FixVerdict[] verdicts = Track
            .Create(fixes, new SpeedModel(8))
            .Judge(new() { Tolerance = 0.5, TimeLimit = TimeSpan.FromSeconds(1) });
        return string.Concat(verdicts.Select(verdict => verdict.Kept ? '+' : '-'));
    }
}
