using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>
/// The small tables of the high vertices: a row for each, and a <see cref="HighRow"/> for each set of them.
/// </summary>
internal sealed class HighTables
{
    // A vertex's scalars. Its doubts from the low vertices follow them.
    private const int Credibility = 0;
    private const int Start = 1;
    private const int End = 2;
    private const int QuietBefore = 3;
    private const int QuietAfter = 4;
    private const int FirstDoubt = 5;

    private readonly RoutineBuilder _code;
    private readonly TablePlan _plan;
    private readonly Table _vertices;

    /// <summary>For each two high vertices, the doubt between them and the plausibility of that step.</summary>
    private readonly Table _steps;

    /// <summary>
    /// For each high vertex, two blocks: the low sets' factors in a piece and in a plausibility that go on to it.
    /// </summary>
    private readonly Table _leadingTo;

    public HighTables(RoutineBuilder code, TablePlan plan, WorkArea area)
    {
        _code = code;
        _plan = plan;
        _vertices = area.Scalars("vertices", plan.HighCount * VertexLength);
        _steps = area.Scalars("steps", 2 * plan.HighCount * plan.HighCount);
        _leadingTo = area.Vectors("leadingTo", 2 * plan.HighCount * plan.VectorsPerBlock);
        Rows = new HighRow(code, plan, area.Scalars("sets", HighRow.Length(plan) << plan.HighCount));
    }

    /// <summary>The row of the empty set, which is the first.</summary>
    public HighRow Rows { get; }

    private int VertexLength => FirstDoubt + _plan.LowCount;

    /// <summary>
    /// Records into a routine of its own the copying of the masses, so that loops can take them by index.
    /// </summary>
    /// <param name="prelude">That routine.</param>
    /// <param name="restOfScale">A factor for the end of every plausibility.</param>
    public void CopyMasses(RoutineBuilder prelude, Symbol restOfScale)
    {
        for (int high = 0; high < _plan.HighCount; high++)
        {
            CopyVertex(prelude, high, restOfScale);
            CopySteps(prelude, high);
        }
    }

    /// <param name="lowPlausibility">The normalised factors of the low vertices in a plausibility, by vector.</param>
    public void Fill(Symbol[] lowPlausibility)
    {
        Rows.StoreBlockedFromLow([.. Enumerable.Repeat(Symbol.One, 1 + _plan.LowCount)]);
        _code.Repeat("vertex", _plan.HighCount, vertex => FillSingle(vertex, lowPlausibility));
        _code.Repeat("set", 1 << _plan.HighCount, FillSeveral, LoopRange.SetsOfSeveral);
    }

    public Symbol PieceLeadingTo(Turn vertex, int vector) => _code.Load("lowPiece", LeadingTo(vertex), vector);

    public Symbol PlausibilityLeadingTo(Turn vertex, int vector) =>
        _code.Load("plausibleHead", LeadingTo(vertex), _plan.VectorsPerBlock + vector);

    public Symbol EndAt(Turn vertex) => Load("end", vertex, End);

    private Table LeadingTo(Turn vertex) => vertex.BlockOf(_leadingTo, 2 * _plan.VectorsPerBlock);

    private Symbol Load(string name, Turn vertex, int place) =>
        _code.Load(name, vertex.BlockOf(_vertices, VertexLength), place);

    private int VertexOf(int high) => _plan.LowCount + high + 1;

    private void CopyVertex(RoutineBuilder prelude, int high, Symbol restOfScale)
    {
        Masses<Symbol> masses = prelude.Masses;
        int vertex = VertexOf(high);
        Table row = _vertices.From(high * VertexLength);
        prelude.Store(row, Credibility, masses.P(vertex));
        prelude.Store(row, Start, PathTable.Start(masses, vertex));
        prelude.Store(row, End, PathTable.End(masses, vertex));
        prelude.Store(row, QuietBefore, PathPlausibility.Gap(masses, _plan.LowCount, vertex));
        prelude.Store(row, QuietAfter, PathPlausibility.Gap(masses, vertex, masses.VertexCount + 1) * restOfScale);
        for (int bit = 0; bit < _plan.LowCount; bit++)
        {
            prelude.Store(row, FirstDoubt + bit, masses.Q(bit + 1, vertex));
        }
    }

    private void CopySteps(RoutineBuilder prelude, int high)
    {
        for (int later = high + 1; later < _plan.HighCount; later++)
        {
            Table step = _steps.From(2 * ((high * _plan.HighCount) + later));
            prelude.Store(step, 0, prelude.Masses.Q(VertexOf(high), VertexOf(later)));
            prelude.Store(step, 1, PathPlausibility.Step(prelude.Masses, VertexOf(high), VertexOf(later)));
        }
    }

    private void FillSingle(Turn vertex, Symbol[] lowPlausibility)
    {
        LaneSets sets = _code.Sets;
        Symbol[] doubts =
        [
            .. Enumerable
                .Range(0, _plan.LowCount)
                .Select(bit => Load($"doubtFrom_{bit + 1}", vertex, FirstDoubt + bit)),
        ];
        Symbol quietBefore = Load("quietBefore", vertex, QuietBefore);
        for (int vector = 0; vector < _plan.VectorsPerBlock; vector++)
        {
            Symbol ofLow = sets.Product(vector, LowFactors.OfPiece(_code.Masses, _plan.LowCount));
            _code.Store(LeadingTo(vertex), vector, ofLow * sets.Product(vector, LowFactors.OfAllButLast(doubts)));

            Symbol openStep = sets.Product(vector, LowFactors.OfLast(doubts.Select(doubt => Symbol.One - doubt)));
            _code.Store(
                LeadingTo(vertex),
                _plan.VectorsPerBlock + vector,
                _code.Name("plausibleToVertex", lowPlausibility[vector] * quietBefore) * openStep
            );
        }

        HighRow row = Rows.At(vertex.As(SetPart.SetOfBit));
        row.StoreBlockedFromLow([sets.Product(0, LowFactors.OfEach(doubts)), .. doubts[sets.LaneBits..]]);
        row.Store(HighValue.DeadEnd, Symbol.One);
        row.Store(HighValue.AsEndOfPiece, Load("credibility", vertex, Credibility));
        row.Store(HighValue.Piece, Symbol.Zero);
        row.Store(HighValue.PlausibleTail, Load("quietAfter", vertex, QuietAfter));
        row.Store(HighValue.Start, Load("start", vertex, Start));
    }

    /// <summary>A set is its first vertex before the rest, whose row is there already.</summary>
    private void FillSeveral(Turn set)
    {
        Turn first = set.As(SetPart.LowestBit);
        HighRow rest = Rows.At(set.As(SetPart.WithoutLowest));
        Table firstStep = set.As(SetPart.SecondLowestBit).BlockOf(first.BlockOf(_steps, 2 * _plan.HighCount), 2);
        Symbol skipsFromFirst = Rows.At(set.As(SetPart.WithoutSecondLowest)).Load(HighValue.DeadEnd);
        Symbol piece = _code.Name("piece", skipsFromFirst * rest.Load(HighValue.AsEndOfPiece));
        Symbol tail = _code.Load("plausibleStep", firstStep, 1) * rest.Load(HighValue.PlausibleTail);
        Symbol[] toFirst = Rows.At(set.As(SetPart.LowestAlone)).LoadBlockedFromLow();
        Symbol[] blocked = [.. toFirst.Zip(rest.LoadBlockedFromLow(), (x, y) => x * y)];

        HighRow row = Rows.At(set);
        row.StoreBlockedFromLow(blocked);
        row.Store(HighValue.DeadEnd, skipsFromFirst * _code.Load("doubt", firstStep, 0));
        row.Store(HighValue.AsEndOfPiece, piece * (Symbol.One - Load("credibility", first, Credibility)));
        row.Store(HighValue.Piece, piece);
        row.Store(HighValue.PlausibleTail, tail);
        row.Store(HighValue.Start, Symbol.Zero);
    }
}
