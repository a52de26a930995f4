namespace Precalc.Tests.Generator.Formulas.Printed;

/// <summary>The letters that are bound, each to a vertex as an int or to a set of them as a BigInteger.</summary>
internal sealed record Scope(string Letter, object Value, Scope Outer, int Shift)
{
    public static Scope Shifted(int shift) => new(Letter: null, Value: null, Outer: null, shift);

    public object this[string letter] => letter == Letter ? Value : Outer?[letter];

    public Scope With(string letter, object value) => new(letter, value, this, Shift);
}
