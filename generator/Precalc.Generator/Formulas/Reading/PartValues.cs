using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas.Reading;

/// <summary>What a formula and its main parts come to for some evidence. Nothing cancels, and nothing underflows.</summary>
internal sealed class PartValues
{
    /// <summary>A few seconds' work, and as many as the conflict of 21 vertices has if every step is in doubt.</summary>
    private const long MaxFactors = 30_000_000;

    private readonly List<(Quantity Quantity, int[] Arguments, WideDouble Value)> _parts = [];
    private readonly ReadingForm<WideDouble> _form;

    public PartValues(FormulaRequest request, Evidence evidence)
    {
        MassReader<WideDouble> masses = Read(evidence, MaxFactors);
        _form = new ReadingForm<WideDouble>(masses, (part, value) =>
            _parts.Add((part.Quantity, part.Arguments, value))
        );
        try
        {
            Total = request.PickFrom(_form);
        }
        catch (LimitExceededException)
        {
            throw new LimitExceededException(
                $"For this evidence the formula has more than {MaxFactors / 1_000_000} million factors to work out. "
                    + "Print it without the evidence, and take its value from the solver or from 'precalc eval'."
            );
        }

        Masses = [.. masses.MassesRead.OrderBy(mass => (mass.IsDoubt, mass.From, mass.To))];
    }

    public WideDouble Total { get; }

    /// <summary>The masses that were used, in their usual order.</summary>
    public MassId[] Masses { get; }

    /// <summary>Z, or null if it is more than a moment's work.</summary>
    public static WideDouble? TryNormalizer(Evidence evidence)
    {
        try
        {
            return new ReadingForm<WideDouble>(Read(evidence, MaxFactors / 10), (_, _) => { }).Normalizer();
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>The values of the parts of one quantity. Parts that are 0, or are multiplied by 0, are left out.</summary>
    public IEnumerable<(int[] Arguments, WideDouble Value)> Of(Quantity quantity) =>
        _parts
            .Where(part => part.Quantity == quantity && !part.Value.IsZero)
            .OrderBy(part => (part.Arguments[^1], part.Arguments[0]))
            .Select(part => (part.Arguments, part.Value));

    public WideDouble Plausibility(Proposition path) => _form.Plausibility(path);

    private static MassReader<WideDouble> Read(Evidence evidence, long maxFactors) =>
        new(evidence.VertexCount, mass => WideDouble.From(evidence[mass]), maxFactors) { IsForComputing = true };
}
