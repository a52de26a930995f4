using System.Globalization;
using System.Numerics;

namespace Precalc.Tests.Generator.Formulas.Printed;

/// <summary>Reads what stands in the place of a vertex or a set, and the conditions of Σ, ∏ and "for".</summary>
/// <param name="tokens">The text.</param>
/// <param name="call">Gives a name of the sheet, such as n or next(t), or null if it defines none.</param>
internal sealed class IndexParser(Tokens tokens, Func<string, object[], object> call)
{
    private static readonly string[] Relations = ["<", "≤", ">", "=", "≠", "∈", "∉", "⊆"];

    private List<string> _letters = [];

    public Func<Scope, object> Index()
    {
        Func<Scope, object> value = Primary();
        while (tokens.Next is "+" or "-" or "∪" or "∩" or "∖")
        {
            string sign = tokens.Take();
            Func<Scope, object> left = value;
            Func<Scope, object> right = Primary();
            value = scope => Apply(sign, left(scope), right(scope));
        }

        return value;
    }

    public List<Func<Scope, object>> Arguments()
    {
        if (!tokens.Take("("))
        {
            return [];
        }

        List<Func<Scope, object>> arguments = tokens.List(Index);
        tokens.Expect(")");
        return arguments;
    }

    public Func<Scope, bool> Conditions() => AllOf(Comparisons());

    /// <summary>Every way to give values to the new letters in square brackets that meets their conditions.</summary>
    public Func<Scope, IEnumerable<Scope>> Binder()
    {
        tokens.Expect("[");
        _letters = [];
        List<Comparison> comparisons = Comparisons();
        tokens.Expect("]");

        string[] letters = [.. _letters.Distinct()];
        Func<Scope, bool> holds = AllOf(comparisons);
        return outer =>
            letters
                .Where(letter => outer[letter] is null && call(letter, []) is null)
                .Aggregate((IEnumerable<Scope>)[outer], (scopes, letter) =>
                    scopes.SelectMany(scope => Bind(letter, scope))
                )
                .Where(holds);

        IEnumerable<Scope> Bind(string letter, Scope scope)
        {
            IEnumerable<object> values = char.IsUpper(letter[0])
                ? SetsBetween(Least(scope), (BigInteger)comparisons[^1].Right(scope))
                : Enumerable.Range(0, (int)call("n", []) + 2).Cast<object>();
            return values.Select(value => scope.With(letter, value));
        }

        BigInteger Least(Scope scope) => comparisons.Count > 1 ? (BigInteger)comparisons[0].Left(scope) : 0;
    }

    private static Func<Scope, bool> AllOf(List<Comparison> comparisons) =>
        scope => comparisons.TrueForAll(one => Holds(one.Relation, one.Left(scope), one.Right(scope)));

    private static IEnumerable<object> SetsBetween(BigInteger least, BigInteger most)
    {
        BigInteger free = most & ~least;
        for (BigInteger subset = free; subset > 0; subset = (subset - 1) & free)
        {
            yield return least | subset;
        }

        yield return least;
    }

    private static object Apply(string sign, object left, object right) =>
        sign switch
        {
            "+" => (object)((int)left + (int)right),
            "-" => (int)left - (int)right,
            "∪" => (BigInteger)left | (BigInteger)right,
            "∩" => (BigInteger)left & (BigInteger)right,
            _ => (BigInteger)left & ~(BigInteger)right,
        };

    private static bool Holds(string relation, object left, object right) =>
        relation switch
        {
            "<" => (int)left < (int)right,
            "≤" => (int)left <= (int)right,
            ">" => (int)left > (int)right,
            "=" => left.Equals(right),
            "≠" => !left.Equals(right),
            "∈" => !((BigInteger)right >> (int)left).IsEven,
            "∉" => ((BigInteger)right >> (int)left).IsEven,
            _ => ((BigInteger)left & ~(BigInteger)right).IsZero,
        };

    private List<Comparison> Comparisons() => [.. tokens.List(Chain).SelectMany(chain => chain)];

    private List<Comparison> Chain()
    {
        List<Comparison> chain = [];
        Func<Scope, object> left = Index();
        while (Relations.Contains(tokens.Next))
        {
            chain.Add(new Comparison(left, tokens.Take(), Index()));
            left = chain[^1].Right;
        }

        return chain;
    }

    private Func<Scope, object> Primary()
    {
        string token = tokens.Take();
        if (token == "{")
        {
            List<Func<Scope, BigInteger>> ranges = tokens.Next == "}" ? [] : tokens.List(Range);
            tokens.Expect("}");
            return scope => ranges.Aggregate(BigInteger.Zero, (set, range) => set | range(scope));
        }

        if (token is "min" or "max")
        {
            Func<Scope, IEnumerable<Scope>> scopes = Binder();
            Func<Scope, object> body = Index();
            return scope => token == "min" ? scopes(scope).Min(body) : scopes(scope).Max(body);
        }

        if (char.IsDigit(token[0]))
        {
            return _ => int.Parse(token, CultureInfo.InvariantCulture);
        }

        _letters.AddRange(token.Length == 1 ? [token] : []);
        List<Func<Scope, object>> arguments = Arguments();
        return scope => scope[token] ?? call(token, [.. arguments.Select(argument => argument(scope))]);
    }

    private Func<Scope, BigInteger> Range()
    {
        Func<Scope, object> first = Index();
        Func<Scope, object> last = tokens.Take("..") ? Index() : first;
        return scope =>
            BigInteger.Max(0, (BigInteger.One << ((int)last(scope) + 1)) - (BigInteger.One << (int)first(scope)));
    }

    private sealed record Comparison(Func<Scope, object> Left, string Relation, Func<Scope, object> Right);
}
