namespace Precalc.Generator.Checking;

/// <summary>Evidence, and the results that an evaluator must give for it.</summary>
/// <param name="Evidence">It agrees with the fixed masses.</param>
/// <param name="Rows">The rows that are known, which in a large table are a sample.</param>
/// <param name="Results">A flat list: k, Z, the support of each of those rows, and their plausibilities.</param>
/// <param name="Source">Where they come from, in words.</param>
internal sealed record KnownCase(Evidence Evidence, int[] Rows, double[] Results, string Source);
