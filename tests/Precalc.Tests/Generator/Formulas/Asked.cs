using Precalc.Generator;
using Precalc.Generator.Formulas.Choice;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>One of the formulas of a graph.</summary>
internal sealed record Asked(FormulaKind Kind, Proposition Path)
{
    public static IEnumerable<Asked> All(int n) =>
        Samples
            .AllPaths(n)
            .Concat<Proposition>(Samples.AllPatterns(n))
            .SelectMany(path => new Asked[] { new(FormulaKind.Support, path), new(FormulaKind.Plausibility, path) })
            .Prepend(new Asked(FormulaKind.Conflict, Path: null));

    /// <summary>The conflict, and a path and a pattern with each belief.</summary>
    public static Asked[] Some(int n, Random random)
    {
        int inPattern = random.Next(1, n + 1);
        ILookup<int, int> byRole = Enumerable
            .Range(1, n)
            .ToLookup(vertex => vertex == inPattern ? 3 * random.Next(2) : random.Next(5));
        var path = VertexPath.Of([.. byRole[0].Concat(byRole[1]).Concat(byRole[2]).Order()]);
        var pattern = PathPattern.Of([.. byRole[0]], [.. byRole[3]]);
        return
        [
            new(FormulaKind.Conflict, Path: null),
            new(FormulaKind.Support, path),
            new(FormulaKind.Plausibility, path),
            new(FormulaKind.Support, pattern),
            new(FormulaKind.Plausibility, pattern),
        ];
    }

    /// <summary>About a third of the masses, at their values in some evidence.</summary>
    public static Dictionary<MassId, double> SomeMasses(Evidence evidence, Random random) =>
        MassId
            .All(evidence.VertexCount)
            .Where(_ => random.Next(3) == 0)
            .ToDictionary(mass => mass, mass => evidence[mass]);

    public Formula Formula(int n, Dictionary<MassId, double> known = null) => new(Kind, n, Path, known);

    public FormulaRequest Request(int n, Dictionary<MassId, double> known = null) =>
        new(Kind, new EvaluatorShape(n, allPaths: false, Path is null ? [] : [Path], known));
}
