using Precalc.CompilerServices;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>
/// Records the routine that gives the support and the plausibility of all paths: see <see cref="PathTable"/>.
/// </summary>
/// <remarks>
/// One array with an entry for each path does all the work. A few <see cref="DetourPass"/>es fill it with noDetour as
/// far as the high vertices go. A last loop then takes it a block at a time. It finishes noDetour, makes the pieces,
/// sums y, writes the results, and leaves y in the block for the longer paths that follow.
/// </remarks>
internal sealed class TableRoutine
{
    private readonly RoutineBuilder _prelude;
    private readonly RoutineBuilder _code;
    private readonly TablePlan _plan;
    private readonly WorkArea _area;
    private readonly Table _inverseNormalizer;
    private readonly Table _paths;
    private readonly HighTables _high;
    private readonly Table _support;
    private readonly Table _plausibility;
    private readonly Dictionary<int, Table> _kept = [];

    /// <param name="shape">What it is for.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="area">An empty work area.</param>
    public TableRoutine(EvaluatorShape shape, TablePlan plan, WorkArea area)
    {
        _prelude = new RoutineBuilder(shape, plan.Form);
        _code = new RoutineBuilder(shape, plan.Form);
        _plan = plan;
        _area = area;

        // The runtime puts its two factors at the start of the area.
        _inverseNormalizer = area.Scalars("inverseNormalizer", 2);
        _paths = area.Vectors("paths", plan.VectorsPerBlock << plan.HighCount);
        _high = new HighTables(_code, plan, area);
        _support = new Table(new Output("support"), Offset: 0, plan.Form.Lanes);
        _plausibility = new Table(new Output("plausibility"), Offset: 0, plan.Form.Lanes);
    }

    private LaneSets Sets => _code.Sets;

    private IEnumerable<int> Vectors => Enumerable.Range(0, _plan.VectorsPerBlock);

    public Routine Record()
    {
        Symbol scale = _code.Load("scale", _inverseNormalizer, 0);
        Symbol[] lowPlausibility =
        [
            .. Vectors
                .Select(vector => scale * Sets.Product(vector, LowFactors.OfPlausibility(_code.Masses, _plan.LowCount)))
                .Select(product => _code.Name("plausibleLow", product)),
        ];
        _code.Section("The factors of each set of the high vertices.");
        _high.CopyMasses(_prelude, RestOfScale(_prelude));
        _high.Fill(lowPlausibility);

        _code.Section("The paths that have only low vertices.");
        Symbol[] lowY = FirstBlock.Y(_code, _plan.LowCount);
        WriteFirstBlock(lowY, lowPlausibility);
        var codelet = BlockCodelet.Prepare(Sets, lowY, Keep);

        int firstBit = _code.Masses.VertexCount;
        foreach (int bitCount in _plan.Passes)
        {
            firstBit -= bitCount;
            _code.Section(
                $"No detour through vertices {firstBit + 1} to {firstBit + bitCount} (statement 3c of section 6.2.1)."
            );
            new DetourPass(_code, _plan, _area, firstBit, bitCount).Record(_paths, _high.Rows);
        }

        _code.Section("The support and the plausibility of all other paths, a block at a time.");
        _code.Repeat("set", 1 << _plan.HighCount, set => FinishBlock(set, codelet), LoopRange.FromOne);
        return _code.Finish(nameof(RowKernel.Run)) with { Stages = [_prelude.Finish("CopyMasses")] };
    }

    private Symbol RestOfScale(RoutineBuilder code) =>
        Underflow.IsPossible(code.Masses.VertexCount) ? code.Load("restOfScale", _inverseNormalizer, 1) : Symbol.One;

    /// <summary>In the work area, which is aligned. The JIT would spill it to a place that is not.</summary>
    private Func<Symbol> Keep(string name, Symbol value)
    {
        if (value.IsZero || value.Node == Symbol.One.Node)
        {
            return () => value;
        }

        if (!_kept.TryGetValue(value.Node, out Table? place))
        {
            place = _area.Vectors($"kept_{name}", 1);
            _code.Store(place, 0, value);
            _kept.Add(value.Node, place);
        }

        return () => _code.Load(name, place, 0);
    }

    private void WriteFirstBlock(Symbol[] y, Symbol[] lowPlausibility)
    {
        Masses<Symbol> masses = _code.Masses;

        // The product of all their factors could underflow before it met the scale.
        int firstHigh = _plan.LowCount + 1;
        Symbol laterAreQuiet = _code.Name(
            "laterAreQuiet",
            PathPlausibility.Gap(masses, firstHigh, masses.VertexCount + 1) * RestOfScale(_code)
        );
        Symbol[] ends = [.. Enumerable.Range(1, _plan.LowCount).Select(vertex => PathTable.End(masses, vertex))];
        foreach (int vector in Vectors)
        {
            Symbol end = Sets.Product(vector, LowFactors.OfLast(ends));
            Symbol upToHigh = _code.Name("plausibleToHigh", lowPlausibility[vector] * masses.NotP(firstHigh));
            WriteResults(block: default, vector, y[vector], end, upToHigh * laterAreQuiet);
        }
    }

    private void FinishBlock(Turn set, BlockCodelet codelet)
    {
        HighRow row = _high.Rows.At(set);
        Table block = BlockOf(set, _paths);
        row.Store(HighValue.Piece, row.Load(HighValue.Piece) * _code.Load("noDetour", block.ByLane(), 0));

        Symbol[] noDetour = codelet.NoDetour(
            [.. Vectors.Select(vector => _code.Load("entry", block, vector))],
            deadEnds: [.. Enumerable.Range(0, _plan.LowCount).Select(row.LoadBlockedFrom)]
        );
        Symbol[] fromLow = codelet.Chain(Pieces(set, noDetour));
        fromLow[0] += Sets.Mask(0, low => low == 0) * row.Load(HighValue.Start);
        Symbol[] y = AddPiecesFromHigh(fromLow);

        Symbol tail = row.Load(HighValue.PlausibleTail);
        Symbol end = _high.EndAt(set.As(SetPart.HighestBit));
        foreach (int vector in Vectors)
        {
            _code.Store(block, vector, y[vector]);
            WriteResults(
                set,
                vector,
                y[vector],
                end,
                _high.PlausibilityLeadingTo(set.As(SetPart.LowestBit), vector) * tail
            );
        }
    }

    /// <summary>
    /// The pieces that start at a low vertex. Every edge from there to the rest of the high set skips its first.
    /// </summary>
    private Symbol[] Pieces(Turn set, Symbol[] noDetour)
    {
        Symbol[] skips = _high.Rows.At(set.As(SetPart.WithoutLowest)).LoadBlockedFromLow();
        Symbol[] ofHigh = [skips[0] * _high.Rows.At(set).Load(HighValue.AsEndOfPiece)];
        foreach (Symbol skip in skips[1..])
        {
            ofHigh = [.. ofHigh, .. ofHigh.Select(product => product * skip)];
        }

        Turn first = set.As(SetPart.LowestBit);
        return
        [
            .. Vectors.Select(vector =>
                _code.Compute("piece", noDetour[vector] * ofHigh[vector] * _high.PieceLeadingTo(first, vector))
            ),
        ];
    }

    private Symbol[] AddPiecesFromHigh(Symbol[] fromLow)
    {
        var sums = new Table(new Registers("y"), Offset: 0, _plan.Form.Lanes);
        foreach (int vector in Vectors)
        {
            _code.Store(sums, vector, fromLow[vector]);
        }

        _code.Repeat("tail", turns: 0, AddPiece, LoopRange.TailsOfOuter);
        return [.. Vectors.Select(vector => _code.Load("yOfPath", sums, vector))];

        void AddPiece(Turn tail)
        {
            Symbol piece = _high.Rows.At(tail).Load(HighValue.Piece);
            Table head = BlockOf(tail.As(SetPart.OuterUpToLowest), _paths);
            foreach (int vector in Vectors)
            {
                Symbol sum = _code.Load("sum", sums, vector);
                _code.Store(sums, vector, PathTable.AddPiece(sum, _code.Load("yOfHead", head, vector), piece));
            }
        }
    }

    private void WriteResults(Turn block, int vector, Symbol y, Symbol end, Symbol plausibility)
    {
        Symbol plausible = _code.Name("plausible", plausibility.AtMost(Symbol.One));
        _code.Store(BlockOf(block, _plausibility), vector, plausible);
        _code.Store(BlockOf(block, _support), vector, PathTable.Support(y, end, plausible).AtMost(plausible));
    }

    private Table BlockOf(Turn set, Table table) => set.BlockOf(table, _plan.VectorsPerBlock);
}
