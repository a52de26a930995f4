namespace Precalc.Generator.Checking;

/// <summary>Evidence, and the results that an evaluator must give for it.</summary>
/// <param name="Evidence">It agrees with the fixed masses.</param>
/// <param name="Results">A flat list: k, Z, every support, every plausibility.</param>
/// <param name="Source">Where they come from, in words.</param>
internal sealed record KnownCase(Evidence Evidence, double[] Results, string Source);
