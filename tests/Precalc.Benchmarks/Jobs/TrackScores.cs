using System.Diagnostics;
using Precalc.Benchmarks.Rivals;
using Precalc.Benchmarks.Workloads;
using Precalc.IO;
using Precalc.IO.Text;
using Precalc.Tracking;

namespace Precalc.Benchmarks.Jobs;

/// <summary>Scores the verdicts on labelled track files, beside the simple alternatives.</summary>
/// <remarks>A column <c>truth</c> says "good", "bad" or nothing. A column <c>ship</c> names the object of each fix.</remarks>
internal static class TrackScores
{
    public static void Report(string maxSpeed, string[] paths)
    {
        double speed = Units.OfSpeed.Read(maxSpeed, byDefault: null)
            ?? throw new ArgumentException("Give the highest speed with its unit, as in 2m/s, and then the files.");
        foreach (string path in paths)
        {
            var file = new LabelledFile(path);
            Console.WriteLine($"\n{Path.GetFileName(path)}\n");
            if (file["truth"] is string[] truth)
            {
                ReportFilters(file, truth, speed);
            }
            else
            {
                ReportObjects(
                    file.Read(),
                    file["ship"] ?? throw new ArgumentException($"{path} has no column 'truth' or 'ship'."),
                    speed
                );
            }
        }
    }

    private static void ReportFilters(LabelledFile labelled, string[] truth, double speed)
    {
        TrackFile file = labelled.Read();
        Console.WriteLine(
            $"| Method | Bad removed, of {truth.Count("bad")} | Good lost, of {truth.Count("good")} | All dropped, of {truth.Length} | Ranking | Seconds |"
        );
        Console.WriteLine("|---|---|---|---|---|---|");
        Judge("Speed model", file, new SpeedModel(speed));
        Judge("Pace model", file, new PaceModel(speed));
        if (file.IsArgos)
        {
            var withoutRadius = new Dictionary<ColumnRole, string> { [ColumnRole.ErrorRadius] = "none" };
            Judge("Argos model", file, new ArgosModel(speed));
            Judge(
                "Argos model without the radius",
                labelled.Read(new() { Columns = withoutRadius }),
                new ArgosModel(speed)
            );
        }

        HashSet<TrackRow> kept = [.. TracksOf(file).SelectMany(rows => SimpleTrackers.ForwardFilter(rows, speed))];
        Console.WriteLine($"| Forward filter | {Counts(file.Rows.Select(kept.Contains))} | | |");

        void Judge(string method, TrackFile source, DoubtModel model)
        {
            var clock = Stopwatch.StartNew();
            IReadOnlyList<JudgedRow> rows = source.Judge(model).Rows;
            double seconds = clock.Elapsed.TotalSeconds;
            double ranking = Ranking([.. rows.Select(row => row.Verdict?.Plausibility ?? 0)], truth);
            Console.WriteLine(
                $"| {method} | {Counts(rows.Select(row => row.Kept))} | {ranking:0.00} | {seconds:0.0} |"
            );
        }

        string Counts(IEnumerable<bool> isKept)
        {
            string[] dropped = [.. truth.Zip(isKept).Where(row => !row.Second).Select(row => row.First)];
            return $"{dropped.Count("bad")} | {dropped.Count("good")} | {dropped.Length}";
        }
    }

    /// <summary>The chance that a bad fix has a lower plausibility than a good one, with ties as half.</summary>
    private static double Ranking(double[] plausibilities, string[] truth)
    {
        double[] good = [.. plausibilities.Where((_, row) => truth[row] == "good")];
        IEnumerable<double> ofEachBad =
            from bad in plausibilities.Where((_, row) => truth[row] == "bad")
            from other in good
            select (1 + Math.Sign(other - bad)) / 2.0;
        return ofEachBad.DefaultIfEmpty(0.5).Average();
    }

    private static void ReportObjects(TrackFile file, string[] shipOfRow, double speed)
    {
        Console.WriteLine(
            "| Id | Ships | Precalc | Objects found | Seconds | Nearest neighbour, slack 1 m/s | Slack 5 m/s |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|");
        Dictionary<TrackRow, string> shipOf = file.Rows.Zip(shipOfRow).ToDictionary();
        foreach (TrackRow[] rows in TracksOf(file))
        {
            string[] ships = Array.ConvertAll(rows, row => shipOf[row]);
            int count = ships.Distinct().Count();
            var clock = Stopwatch.StartNew();
            ObjectAssignment[] found = Track.Separate(
                Array.ConvertAll(rows, row => row.Fix.Value),
                new SpeedModel(speed),
                count
            );
            double seconds = clock.Elapsed.TotalSeconds;
            int[] numbers = Array.ConvertAll(found, assignment => assignment.Number);
            Console.WriteLine(
                $"| {rows[0].Id} | {count} | {ShareRight(ships, numbers):P1} | {numbers.Max()} | {seconds:0.0} | {OfRival(1):P1} | {OfRival(5):P1} |"
            );

            double OfRival(double slack) =>
                ShareRight(ships, SimpleTrackers.NearestNeighbour(rows, file.IsPlanar, count, slack));
        }
    }

    /// <summary>The share of fixes on the right ship, under the best one-to-one matching of objects to ships.</summary>
    private static double ShareRight(string[] ships, int[] objects)
    {
        // For each set of objects, the most fixes that the ships so far can get from them.
        int[] most = new int[1 << objects.Max()];
        foreach (
            IGrouping<string, int> ship in ships.Zip(objects).GroupBy(fix => fix.First, fix => 1 << (fix.Second - 1))
        )
        {
            KeyValuePair<int, int>[] shares = [.. ship.CountBy(member => member)];
            for (int set = most.Length - 1; set > 0; set--)
            {
                foreach ((int member, int fixes) in shares.Where(share => (set & share.Key) != 0))
                {
                    most[set] = Math.Max(most[set], most[set ^ member] + fixes);
                }
            }
        }

        return (double)most[^1] / ships.Length;
    }

    private static IEnumerable<TrackRow[]> TracksOf(TrackFile file) =>
        from row in file.Rows
        where row.Fix is not null
        orderby row.Fix.Value.Time
        group row by row.Id into track
        select track.ToArray();
}
