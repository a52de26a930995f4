namespace Precalc.Tests;

/// <summary>Whole coefficients by monomial. A monomial is a sorted string with a letter for each variable in it.</summary>
internal readonly struct Polynomial(IEnumerable<(string Monomial, long Coefficient)> terms) : IScalar<Polynomial>
{
    public static Polynomial Zero => 0;

    public static Polynomial One => 1;

    public (string Monomial, long Coefficient)[] Terms { get; } =
    [
        .. terms
            .GroupBy(term => term.Monomial, (monomial, like) => (monomial, sum: like.Sum(term => term.Coefficient)))
            .Where(term => term.sum != 0)
            .OrderBy(term => term.monomial, StringComparer.Ordinal),
    ];

    public bool IsZero => Terms.Length == 0;

    public static implicit operator Polynomial(long constant) => new([("", constant)]);

    public static Polynomial operator +(Polynomial x, Polynomial y) => new(x.Terms.Concat(y.Terms));

    public static Polynomial operator -(Polynomial x, Polynomial y) => x + (-1 * y);

    public static Polynomial operator *(Polynomial x, Polynomial y) =>
        new(
            from a in x.Terms
            from b in y.Terms
            select (string.Concat((a.Monomial + b.Monomial).Order()), a.Coefficient * b.Coefficient)
        );

    public static Polynomial Variable(int index) => new([($"{(char)('a' + index)}", 1)]);

    /// <summary>Multiplies out every output of a program. Variables from <paramref name="variableCount"/> on are 1.</summary>
    public static Polynomial[] Expand(StraightLineProgram program, int variableCount)
    {
        var values = new Dictionary<int, Polynomial>();
        foreach (int node in program.Order)
        {
            Node op = program[node];
            values[node] = op.Operation switch
            {
                Operation.Add => Value(op.A) + Value(op.B),
                Operation.Subtract => Value(op.A) - Value(op.B),
                Operation.Multiply => Value(op.A) * Value(op.B),
                _ => (Value(op.A) * Value(op.B)) + Value(op.C),
            };
        }

        return [.. program.Outputs.Select(Value)];

        Polynomial Value(int node) =>
            program[node] switch
            {
                { Operation: Operation.Constant } => program.Graph.ValueOf(node).ToInt64(),
                { Operation: Operation.Variable, A: var index } => index < variableCount ? Variable(index) : One,
                _ => values[node],
            };
    }
}
