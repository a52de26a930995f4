using Precalc.Generator.Expansion;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;
using Term = (string Monomial, long Coefficient);

namespace Precalc.Tests.Support;

/// <summary>
/// Whole coefficients by monomial. A monomial is a sorted string with a letter for each variable in it.
/// </summary>
internal readonly struct Polynomial : IScalar<Polynomial>
{
    private Polynomial(Term[] terms) => Terms = terms;

    public static Polynomial Zero => 0;

    public static Polynomial One => 1;

    /// <summary>In order, and none of them 0, so equal polynomials have equal terms.</summary>
    public Term[] Terms { get; }

    public bool IsZero => Terms.Length == 0;

    public static implicit operator Polynomial(long constant) => Collect([("", constant)]);

    public static Polynomial operator +(Polynomial x, Polynomial y) => Collect(x.Terms.Concat(y.Terms));

    public static Polynomial operator -(Polynomial x, Polynomial y) => x + (-1 * y);

    public static Polynomial operator *(Polynomial x, Polynomial y) =>
        Collect(x.Terms.SelectMany(_ => y.Terms, Multiply));

    public static Polynomial Variable(int index) => new([($"{(char)('a' + index)}", 1)]);

    /// <summary>A variable for each mass.</summary>
    public static Masses<Polynomial> MassesOf(int n) => new(n, mass => Variable(mass.IndexIn(n)));

    /// <summary>Multiplies out every output of a kernel, with 1/Z taken as 1.</summary>
    public static Polynomial[] OutputsOf(Kernel kernel, int n) => OutputsOf(kernel.Program, MassId.Count(n));

    /// <summary>
    /// Multiplies out every output of a program. Variables from <paramref name="variableCount"/> on are 1.
    /// </summary>
    public static Polynomial[] OutputsOf(StraightLineProgram program, int variableCount)
    {
        Dictionary<int, Polynomial> computed = [];
        foreach (int node in program.Order)
        {
            (Operation operation, int a, int b, int c) = program[node];
            computed[node] = operation switch
            {
                Operation.Add => ValueOf(a) + ValueOf(b),
                Operation.Subtract => ValueOf(a) - ValueOf(b),
                Operation.Multiply => ValueOf(a) * ValueOf(b),
                Operation.AtMost => ValueOf(a),
                _ => (ValueOf(a) * ValueOf(b)) + ValueOf(c),
            };
        }

        return [.. program.Outputs.Select(ValueOf)];

        Polynomial ValueOf(int node) =>
            program[node] switch
            {
                { Operation: Operation.Constant } => program.Graph.ValueOf(node).ToInt64(),
                { Operation: Operation.Variable, A: var index } => index < variableCount ? Variable(index) : One,
                _ => computed[node],
            };
    }

    private static Term Multiply(Term x, Term y) =>
        (string.Concat((x.Monomial + y.Monomial).Order()), x.Coefficient * y.Coefficient);

    private static Polynomial Collect(IEnumerable<Term> terms)
    {
        IEnumerable<Term> sums = terms
            .GroupBy(term => term.Monomial)
            .Select(like => (like.Key, like.Sum(term => term.Coefficient)));
        return new([
            .. sums.Where(term => term.Coefficient != 0).OrderBy(term => term.Monomial, StringComparer.Ordinal),
        ]);
    }
}
