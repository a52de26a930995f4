namespace Precalc.Benchmarks.Measuring;

/// <summary>One way to do a job.</summary>
/// <param name="Job">What is computed, such as "Conflict, n = 6".</param>
/// <param name="Way">How.</param>
/// <param name="ScenarioCount">The scenarios that one run does.</param>
/// <param name="Run">What is timed.</param>
/// <param name="Results">What the last run gave.</param>
public sealed record Contestant(string Job, string Way, int ScenarioCount, Action Run, Func<double[]> Results)
{
    /// <summary>The paper's 1 − k has an absolute error, which a small normalizer magnifies.</summary>
    private const double Tolerance = 1e-11;

    public string Name => $"{Job}, {Way}";

    public void CheckAgainst(Contestant rival)
    {
        Run();
        double[] ours = [.. Results()];

        // The two may write to the same buffer.
        Array.Clear(Results());
        rival.Run();
        double[] theirs = rival.Results();
        bool agree =
            ours.Length == theirs.Length
            && ours.Zip(theirs).All(pair => Math.Abs(pair.First - pair.Second) <= Tolerance * Math.Abs(pair.First));
        if (!agree)
        {
            throw new InvalidOperationException($"'{Name}' and '{rival.Name}' disagree.");
        }
    }

    public override string ToString() => Name;
}
