namespace Precalc.Benchmarks;

/// <summary>One way to do a job, <paramref name="Count"/> times in each run.</summary>
public sealed record Contestant(string Name, int Count, Func<double[]> Results, Action Run)
{
    public void CheckAgainst(Contestant other)
    {
        Run();
        double[] mine = [.. Results()];
        Array.Clear(Results());
        other.Run();

        // The paper's 1 − k has an absolute error, which a small normalizer magnifies.
        if (
            mine.Length != other.Results().Length
            || mine.Zip(other.Results(), (x, y) => Math.Abs(x - y) <= 1e-11 * x).Contains(false)
        )
        {
            throw new InvalidOperationException($"'{Name}' and '{other.Name}' disagree.");
        }
    }

    public override string ToString() => Name;
}
