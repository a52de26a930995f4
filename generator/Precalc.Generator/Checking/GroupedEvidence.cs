namespace Precalc.Generator.Checking;

/// <summary>Dense evidence whose k and Z can be found in polynomial time, and with no split.</summary>
/// <remarks>
/// Each vertex belongs to one of four groups, and those of a group have the same doubt towards any later vertex. So a
/// sweep need not know at which vertices a consistent path can end, but only how many of each group. An evaluator knows
/// nothing of that, and sums all its 2^n terms. Each half has two of the groups, so that the edges across the middle
/// can be set apart.
/// </remarks>
internal sealed class GroupedEvidence
{
    private const int GroupCount = 4;

    /// <summary>The counts of the groups are the bytes of a number.</summary>
    private const int BitsPerCount = 8;

    /// <summary>By vertex.</summary>
    private readonly int[] _groups;

    /// <summary>By the group of the earlier vertex, and the later vertex.</summary>
    private readonly double[,] _doubts;

    private GroupedEvidence(int n, int left, int seed, Draw draw)
    {
        var random = new Random(seed);
        double Ordinary() => random.Next(1, 256) / 256.0;

        _groups = [.. Enumerable.Range(0, n + 1).Select(vertex => (vertex <= left ? 0 : 2) + random.Next(2))];
        _doubts = new double[GroupCount, n + 1];
        for (int group = 0; group < GroupCount; group++)
        {
            for (int later = 1; later <= n; later++)
            {
                bool crosses = group < 2 && later > left;
                _doubts[group, later] = crosses ? draw.Across(Ordinary()) : draw.Within(Ordinary());
            }
        }

        double[] p = [.. Enumerable.Range(1, n).Select(v => v == 1 || v == n ? draw.End(Ordinary()) : Ordinary() / 8)];
        double[] q = [.. MassId.All(n).Skip(n).Select(edge => _doubts[_groups[edge.From], edge.To])];
        Evidence = Evidence.Create(p, q);
    }

    public Evidence Evidence { get; }

    /// <summary>Small sets and large ones all have weight, and the edges between any two may all be blocked.</summary>
    public static GroupedEvidence WithManySets(int n, int left) =>
        new(n, left, seed: 0, new Draw(End: x => 1 - (x / 2), Within: SpreadingDoubt, Across: x => 1 - (x / 64)));

    /// <summary>Each half is often consistent and the whole almost never, so Z has to be summed again.</summary>
    public static GroupedEvidence BarelyJoined(int n, int left) =>
        new(n, left, seed: 1, new Draw(End: AlmostOne, Within: SpreadingDoubt, Across: AlmostOne));

    /// <summary>No vertex is certain, so there is no total conflict.</summary>
    public static GroupedEvidence WithZerosAndOnes(int n, int left) =>
        new(
            n,
            left,
            seed: 2,
            new Draw(End: x => x, Within: x => Math.Clamp((2 * x) - 0.25, 0, 1), Across: x => Math.Min(0.75 + x, 1))
        );

    /// <summary>The evidence with some masses replaced. It no longer has groups.</summary>
    public Evidence With(IReadOnlyDictionary<MassId, double> replaced)
    {
        int n = Evidence.VertexCount;
        double[] masses = [.. MassId.All(n).Select(mass => replaced.GetValueOrDefault(mass, Evidence[mass]))];
        return Evidence.Create(masses.AsSpan(0, n), masses.AsSpan(n));
    }

    /// <summary>
    /// One sweep from the first vertex to the last, of non-negative terms. It shares no code with the split.
    /// </summary>
    public Totals Count()
    {
        double conflict = 0;
        double noneFired = 1;
        Dictionary<int, double> byCounts = [];
        for (int vertex = 1; vertex <= Evidence.VertexCount; vertex++)
        {
            double p = Evidence.Credibilities[vertex - 1];
            int alone = CountsOf(vertex);
            Dictionary<int, double> next = [];
            double missed = 0;
            double joined = 0;
            foreach ((int counts, double weight) in byCounts)
            {
                (double blocked, double open) = EdgesTo(vertex, counts);
                missed += weight * blocked;
                joined += weight * open;
                Add(next, counts, (1 - p) * weight * blocked);
                Add(next, counts + alone, (1 - p) * weight * open);
            }

            Add(next, alone, p * (noneFired + joined));
            conflict += p * missed;
            noneFired *= 1 - p;
            byCounts = next;
        }

        return new Totals(conflict, noneFired + byCounts.Values.Sum());
    }

    /// <summary>The counts of the set that has one vertex. Those of a larger set are a sum of these.</summary>
    public int CountsOf(int vertex) => 1 << (BitsPerCount * _groups[vertex]);

    /// <summary>The edges to a vertex from an earlier set with some counts.</summary>
    public (double Blocked, double Open) EdgesTo(int vertex, int counts)
    {
        double blocked = 1;
        double open = 0;
        for (int group = 0; group < GroupCount; group++)
        {
            for (int members = (byte)(counts >> (BitsPerCount * group)); members > 0; members--)
            {
                open += blocked * (1 - _doubts[group, vertex]);
                blocked *= _doubts[group, vertex];
            }
        }

        return (blocked, open);
    }

    private static double SpreadingDoubt(double ordinary) => 1 - (ordinary / 2);

    private static double AlmostOne(double ordinary) => 1 - Math.ScaleB(ordinary, -24);

    private static void Add(Dictionary<int, double> table, int counts, double weight) =>
        table[counts] = table.GetValueOrDefault(counts) + weight;

    /// <summary>How each kind of mass is made from a random number between 0 and 1.</summary>
    /// <param name="End">The credibility of the first vertex and of the last.</param>
    /// <param name="Within">A doubt within a half.</param>
    /// <param name="Across">A doubt across the middle.</param>
    private sealed record Draw(Func<double, double> End, Func<double, double> Within, Func<double, double> Across);
}
