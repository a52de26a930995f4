using Precalc.Generator.Expansion;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Reading;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas.Terms;

/// <summary>One formula with every term, as <see cref="ReadingForm{T}"/> builds it from symbols.</summary>
internal sealed class EveryTerm
{
    /// <summary>A few seconds' work, and enough for the conflict of 17 vertices.</summary>
    public const long MaxFactors = 2_000_000;

    /// <summary>Beyond this the masses cannot be numbered, and even a plausibility has as many factors.</summary>
    public const int MaxVertices = ushort.MaxValue;

    private readonly FormulaRequest _request;
    private readonly Func<double, Rational> _toExact;

    private EveryTerm(FormulaRequest request, long maxFactors, bool isForComputing)
    {
        _request = request;
        _toExact = isForComputing ? Rational.FromDouble : Rational.FromMass;
        var masses = new MassReader<Symbol>(request.VertexCount, SymbolOf, maxFactors)
        {
            IsForComputing = isForComputing,
        };
        Root = request.PickFrom(new ReadingForm<Symbol>(masses, Record, Record)).Node;
    }

    public ExpressionGraph Graph { get; } = new();

    public int Root { get; }

    /// <summary>What could be named, by node.</summary>
    public Dictionary<int, Part> Parts { get; } = [];

    /// <summary>By the index of their variables.</summary>
    public Dictionary<int, MassId> Masses { get; } = [];

    /// <summary>Null if it has more factors.</summary>
    public static EveryTerm? IfWithin(FormulaRequest request, long maxFactors, bool isForComputing = false)
    {
        try
        {
            return new EveryTerm(request, request.VertexCount <= MaxVertices ? maxFactors : 0, isForComputing);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private Symbol SymbolOf(MassId mass)
    {
        if (_request.Shape.FixedMasses.TryGetValue(mass, out double value))
        {
            return new Symbol(Graph, Graph.Constant(_toExact(value).Value));
        }

        int index = mass.IndexIn(_request.VertexCount);
        Masses[index] = mass;
        return new Symbol(Graph, Graph.Variable(index));
    }

    /// <summary>Equal expressions are one node. It keeps its first name, unless that is only the rest of a walk.</summary>
    private void Record(Part part, Symbol value)
    {
        if (!Parts.TryAdd(value.Node, part) && Parts[value.Node].IsRestOfWalk && !part.IsRestOfWalk)
        {
            Parts[value.Node] = part;
        }
    }
}
