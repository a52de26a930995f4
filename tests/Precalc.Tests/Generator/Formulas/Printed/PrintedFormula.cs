using System.Globalization;
using System.Text.RegularExpressions;
using Fractions;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas.Printed;

internal static partial class PrintedFormula
{
    public static PrintedFormula<Polynomial> Symbolic(string text, int n) =>
        new(
            text,
            mass => Polynomial.Variable(mass.IndexIn(n)),
            digits => long.Parse(digits, CultureInfo.InvariantCulture)
        );

    /// <summary>Without evidence, a mass that the text does not give is 0.</summary>
    public static PrintedFormula<Rational> Exact(string text, Evidence evidence) =>
        new(
            text,
            mass => Rational.FromMass(evidence?[mass] ?? 0),
            digits => new Rational(
                Fraction.FromString(digits, NumberStyles.Float, CultureInfo.InvariantCulture).Reduce()
            )
        );

    /// <summary>Each on one line. A formula that has no name gets one.</summary>
    public static string[] Equations(string text)
    {
        string unbroken = ContinuedLine().Replace(text.Contains(" = ") ? text : $"formula = {text}", " ");
        IEnumerable<string> lines = unbroken.Split('\n').Where(line => line.Length > 0 && !line.StartsWith('#'));
        return [.. lines.SelectMany(line => line.Split(";  "))];
    }

    [GeneratedRegex(@"\n +")]
    private static partial Regex ContinuedLine();
}

/// <summary>
/// A formula read back from its text, with its sums, products and shifts. It knows nothing of evidence but that p and q
/// are masses. Of several equations for one name, the first that fits holds.
/// </summary>
internal sealed class PrintedFormula<T>
    where T : struct, IScalar<T>
{
    private static readonly string[] NamesOfIndices =
    [
        "n",
        "m",
        "w",
        "first",
        "last",
        "S",
        "R",
        "F",
        "next",
        "required",
        "l",
        "firstOf",
        "lastOf",
        "restOf",
        "lowOf",
        "highOf",
    ];

    private readonly Func<MassId, T> _massOf;
    private readonly Func<string, T> _number;
    private readonly Equation[] _equations;
    private readonly ILookup<string, Equation> _byName;
    private readonly Dictionary<string, object> _known = [];

    public PrintedFormula(string text, Func<MassId, T> massOf, Func<string, T> number)
    {
        _massOf = massOf;
        _number = number;
        _equations = Array.ConvertAll(PrintedFormula.Equations(text), Parse);
        _byName = _equations.ToLookup(equation => equation.Name);
    }

    /// <summary>That of the first equation.</summary>
    public T Value => ValueOf(_equations[0].Name);

    /// <summary>Each number that the text states for a part, and what the part's definition gives.</summary>
    public IEnumerable<(string Name, T Stated, T Defined)> StatedValues() =>
        from equation in _equations
        where equation.Stated is not null && equation.Parameters.All(parameter => parameter.Letter is null)
        let arguments = equation.Parameters.Select(parameter => parameter.Value(Scope.Shifted(0))).ToArray()
        select (equation.Name, _number(equation.Stated), Call(equation.Name, arguments, shift: 0));

    public T ValueOf(string name, params object[] arguments) => Call(name, arguments, shift: 0);

    private T Call(string name, object[] arguments, int shift)
    {
        if (name is ['p' or 'q', '_', ..])
        {
            var named = MassId.Parse(name);
            return Mass(named.From + shift, named.To + shift);
        }

        object value = Defined(name, arguments, shift);
        if (value is null && name is "p" or "q")
        {
            return Mass((int)arguments[0], (int)arguments[^1]);
        }

        Assert.True(value is not null, $"{name}({string.Join(',', arguments)}) is not defined.");
        return (T)value;
    }

    private T Mass(int from, int to)
    {
        MassId mass = from == to ? MassId.Credibility(from) : MassId.Doubt(from, to);
        return Defined($"{mass}", [], shift: 0) is T given ? given : _massOf(mass);
    }

    private object Defined(string name, object[] arguments, int shift)
    {
        string key = $"{name} {string.Join(',', arguments)} {shift}";
        if (!_known.TryGetValue(key, out object value))
        {
            value = _byName[name]
                .Where(equation => equation.Parameters.Count == arguments.Length)
                .Select(equation => equation.Apply(arguments, shift))
                .FirstOrDefault(result => result is not null);
            _known[key] = value;
        }

        return value;
    }

    private Equation Parse(string text)
    {
        var tokens = new Tokens(text);
        var indices = new IndexParser(tokens, (name, arguments) => Defined(name, arguments, shift: 0));
        string name = tokens.Take();
        List<Parameter> parameters = tokens.Take("(") ? tokens.List(() => ParseParameter(tokens, indices)) : [];
        tokens.Take(")");
        tokens.Expect("=");

        int start = tokens.Position;
        string firstToken = tokens.Next;
        bool isIndex = NamesOfIndices.Contains(name);
        Func<Scope, object> body = isIndex
            ? indices.Index()
            : Boxed(new ValueParser<T>(tokens, indices, _number, Call).Sum());
        bool isNumber = !isIndex && tokens.Position == start + 1 && char.IsDigit(firstToken[0]);
        Func<Scope, bool> condition = tokens.Take("for") ? indices.Conditions() : _ => true;
        string stated = tokens.Take("=") ? tokens.Take() : null;
        Assert.True(tokens.AreUsedUp, $"'{tokens.Next}' is left over in {text}");
        return new Equation(name, parameters, condition, body, isNumber ? firstToken : stated);

        static Func<Scope, object> Boxed(Func<Scope, T> value) => scope => value(scope);
    }

    /// <summary>A letter stands for any argument. A size such as n, or anything else, stands for itself.</summary>
    private static Parameter ParseParameter(Tokens tokens, IndexParser indices) =>
        tokens.Next is [not ('n' or 'm' or 'w') and > '9']
            ? new(tokens.Take(), Value: null)
            : new(Letter: null, indices.Index());

    private sealed record Parameter(string Letter, Func<Scope, object> Value);

    private sealed record Equation(
        string Name,
        List<Parameter> Parameters,
        Func<Scope, bool> Condition,
        Func<Scope, object> Body,
        string Stated
    )
    {
        /// <summary>Null if it is not for these arguments.</summary>
        public object Apply(object[] arguments, int shift)
        {
            var scope = Scope.Shifted(shift);
            foreach ((Parameter parameter, object argument) in Parameters.Zip(arguments))
            {
                if (parameter.Letter is null && !parameter.Value(scope).Equals(argument))
                {
                    return null;
                }

                scope = scope.With(parameter.Letter, argument);
            }

            return Condition(scope) ? Body(scope) : null;
        }
    }
}
