using Precalc.Generator.Expansion;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Reading;
using Precalc.Generator.Formulas.Terms;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas;

/// <summary>A formula for computing, in which nothing cancels.</summary>
/// <remarks>
/// Where they can, these are the recurrences that evaluators have. Those hold tables for the whole graph, so a larger
/// one takes <see cref="ReadingForm{T}"/> with its complements summed.
/// </remarks>
internal sealed class AccurateForm(FormulaRequest request)
{
    /// <summary>The recurrences have no limit of their own on doubles, so their expansion is tried first.</summary>
    private readonly Lazy<bool> _fitsRecurrences = new(() => ByRecurrences(request) is not null);

    public double Evaluate(Evidence evidence) =>
        _fitsRecurrences.Value
            ? request.PickFrom(new GraphFormulas<Real>(new Masses<Real>(evidence, Real.From))).Value
            : new PartValues(request, evidence).Total.ToDouble();

    public string PrintMethod(string summary)
    {
        bool isSmallGraph = request.VertexCount <= SizeLimits.MaxFoldedVertices;
        Unsimplified terms = (isSmallGraph ? ByRecurrences(request) : ByReadingForm())
            ?? throw FormulaMethod.TooLarge("too many");
        return new FormulaMethod(terms.Scheduled(), request.VertexCount).Print($"{request.Kind}", summary);
    }

    /// <summary>Null if the graph or the formula is too large.</summary>
    private static Unsimplified? ByRecurrences(FormulaRequest request)
    {
        if (request.VertexCount > SizeLimits.MaxFoldedVertices)
        {
            return null;
        }

        try
        {
            var expander = new Expander(new(request.Shape));
            return expander.Result(request.PickFrom(expander.Unnormalised()));
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private Unsimplified? ByReadingForm() =>
        EveryTerm.IfWithin(request, EveryTerm.MaxFactors, isForComputing: true) is EveryTerm terms
            ? new Unsimplified(terms.Graph, [terms.Root])
            : null;
}
