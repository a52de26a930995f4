using System.Text.Json;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Tabulating;

/// <summary>What the table's last loop needs to know of one set of high vertices.</summary>
/// <remarks>
/// A row starts with a vector: for each lane's set, the probability that all edges from it to the high set are blocked.
/// The same for each further low vertex follows, and then a scalar for each <see cref="HighValue"/>.
/// </remarks>
internal sealed record HighRow(RoutineBuilder Code, TablePlan Plan, Table Entries)
{
    private int UnrolledCount => Plan.LowCount - Plan.Form.LaneBits;

    private int Lanes => Plan.Form.Lanes;

    /// <summary>In numbers.</summary>
    public static int Length(TablePlan plan)
    {
        int lanes = plan.Form.Lanes;
        int scalars = plan.LowCount - plan.Form.LaneBits + Enum.GetValues<HighValue>().Length;
        return lanes * (1 + ((scalars + lanes - 1) / lanes));
    }

    /// <summary>The row that a turn stands for, counted from this one.</summary>
    public HighRow At(Turn turn, int rowsPerTurn = 1) =>
        this with
        {
            Entries = turn.BlockOf(Entries, rowsPerTurn * Length(Plan)),
        };

    public HighRow At(int set) => this with { Entries = Entries.From(set * Length(Plan)) };

    public Symbol Load(HighValue value) =>
        Code.Load(JsonNamingPolicy.CamelCase.ConvertName(value.ToString()), Entries, PlaceOf(value));

    public void Store(HighValue value, Symbol symbol) => Code.Store(Entries, PlaceOf(value), symbol);

    /// <summary>The vector of the lanes, and then a scalar for each further low vertex.</summary>
    public Symbol[] LoadBlockedFromLow() =>
        [
            Lanes == 1 ? Symbol.One : Code.Load("blockedFromLanes", Entries with { Width = Lanes }, 0),
            .. Enumerable.Range(Plan.Form.LaneBits, UnrolledCount).Select(LoadBlockedFrom),
        ];

    public void StoreBlockedFromLow(Symbol[] values)
    {
        if (Lanes > 1)
        {
            Code.Store(Entries with { Width = Lanes }, 0, values[0]);
        }

        for (int unrolled = 0; unrolled < UnrolledCount; unrolled++)
        {
            Code.Store(Entries, Lanes + unrolled, values[1 + unrolled]);
        }
    }

    /// <summary>The same for one low vertex. For a vertex of the lanes, that is the lane that has it alone.</summary>
    public Symbol LoadBlockedFrom(int bit)
    {
        int place = bit < Plan.Form.LaneBits ? 1 << bit : Lanes + bit - Plan.Form.LaneBits;
        return Code.Load($"blockedFrom_{bit + 1}", Entries, place);
    }

    private int PlaceOf(HighValue value) => Lanes + UnrolledCount + (int)value;
}

internal enum HighValue
{
    /// <summary>The edges from the set's first vertex to its others are all blocked.</summary>
    DeadEnd,

    /// <summary>The set's own factor in a piece that starts before it.</summary>
    AsEndOfPiece,

    /// <summary>piece of the set itself. Until its block is reached, that lacks the factor noDetour.</summary>
    Piece,

    /// <summary>The factors of a plausibility from the set's first vertex on.</summary>
    PlausibleTail,

    /// <summary>y of a single vertex, and 0 for any other set.</summary>
    Start,
}
