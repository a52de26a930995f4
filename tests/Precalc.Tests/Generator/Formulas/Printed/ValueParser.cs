using System.Globalization;
using Precalc.Recurrences.Numbers;

namespace Precalc.Tests.Generator.Formulas.Printed;

/// <summary>Reads the arithmetic of a printed formula, as docs/formulas.md says to.</summary>
/// <param name="tokens">The text.</param>
/// <param name="indices">Reads the same tokens.</param>
/// <param name="number">Gives a number from its digits.</param>
/// <param name="call">Gives a mass or a part, from its name, its arguments and its shift.</param>
internal sealed class ValueParser<T>(
    Tokens tokens,
    IndexParser indices,
    Func<string, T> number,
    Func<string, object[], int, T> call
)
    where T : struct, IScalar<T>
{
    public Func<Scope, T> Sum()
    {
        Func<Scope, T> sum = Term();
        while (tokens.Next is "+" or "-")
        {
            bool isPlus = tokens.Take() == "+";
            Func<Scope, T> left = sum;
            Func<Scope, T> right = Term();
            sum = scope => isPlus ? left(scope) + right(scope) : left(scope) - right(scope);
        }

        return sum;
    }

    private Func<Scope, T> Term()
    {
        List<Func<Scope, T>> factors = [Factor()];
        while (tokens.Take("*"))
        {
            factors.Add(Factor());
        }

        return scope => factors.Aggregate(T.One, (product, factor) => product * factor(scope));
    }

    private Func<Scope, T> Factor()
    {
        string token = tokens.Take();
        return token switch
        {
            "(" => Bracketed(),
            "Σ" => Over(indices.Binder(), Term(), T.Zero, (x, y) => x + y),
            "∏" => Over(indices.Binder(), Factor(), T.One, (x, y) => x * y),
            "max" when tokens.Take("(") => LargerOfTwo(),
            "max" => Over(indices.Binder(), Term(), T.Zero, Larger),
            "σ" => Shifted(
                tokens.Take("^") ? int.Parse(tokens.Take(), CultureInfo.InvariantCulture) : 1,
                tokens.Take()
            ),
            _ when char.IsDigit(token[0]) => _ => number(token),
            _ => Called(token, indices.Arguments()),
        };
    }

    private static Func<Scope, T> Over(
        Func<Scope, IEnumerable<Scope>> binder,
        Func<Scope, T> body,
        T start,
        Func<T, T, T> join
    ) => scope => binder(scope).Select(body).Aggregate(start, join);

    private static T Larger(T x, T y) => x - y is Rational { Value.IsNegative: true } ? y : x;

    private Func<Scope, T> LargerOfTwo()
    {
        List<Func<Scope, T>> both = tokens.List(Sum);
        tokens.Expect(")");
        return scope => Larger(both[0](scope), both[1](scope));
    }

    private Func<Scope, T> Bracketed()
    {
        Func<Scope, T> inside = Sum();
        tokens.Expect(")");
        return inside;
    }

    private Func<Scope, T> Shifted(int shift, string part) => scope => call(part, [], scope.Shift + shift);

    private Func<Scope, T> Called(string name, List<Func<Scope, object>> arguments) =>
        scope => call(name, [.. arguments.Select(argument => argument(scope))], scope.Shift);
}
