using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Tabulating;

/// <summary>The arrays that the stages of the table of all paths have in common.</summary>
internal sealed class TableLayout
{
    private readonly Table _vertices;
    private readonly Table _roles;
    private readonly Table _leaps;
    private readonly Table _rows;

    public TableLayout(TablePlan plan)
    {
        Plan = plan;
        Area = new WorkArea("work", plan.Form);
        int highCount = plan.HighCount;

        // The runtime puts its two factors at the start of the area.
        Table factors = Area.Scalars("factors", 2);
        Scale = factors.FieldAt(0, "scale");
        RestOfScale = factors.FieldAt(1, "restOfScale");

        _vertices = Area.Scalars("vertex", highCount * VertexLength);
        _roles = Area.Scalars(TableTerms.Role.Kind, 4 * highCount);
        _leaps = Area.Scalars(TableTerms.Leap.Kind, 2 * highCount * (highCount + 1));
        _rows = Area.Scalars("high", (highCount + 1) * RowLength);
        BlockedFromLanes = Area.Vectors(EdgeTerms.Into.Blocked.Kind, highCount);
        Opening = Area.Vectors(TableTerms.Opening.Kind, highCount * plan.VectorsPerBlock);
        Entering = Area.Vectors(TableTerms.Entering.Kind, highCount * plan.VectorsPerBlock);
        DeadEnds = Area.Scalars(EdgeTerms.OutOf.Blocked.Kind, 1 << highCount);
        Paths = Area.Vectors("paths", plan.VectorsPerBlock << highCount);
    }

    public TablePlan Plan { get; }

    public WorkArea Area { get; }

    public Table Scale { get; }

    public Table RestOfScale { get; }

    /// <summary>For each high vertex, a vector of blocked from the lanes' sets.</summary>
    public Table BlockedFromLanes { get; }

    /// <summary>For each high vertex, a block of <see cref="TableTerms.Opening"/>.</summary>
    public Table Opening { get; }

    /// <summary>For each high vertex, a block of <see cref="TableTerms.Entering"/>.</summary>
    public Table Entering { get; }

    /// <summary>For each set of the high vertices, deadEnd from its first vertex to the rest.</summary>
    public Table DeadEnds { get; }

    /// <summary>An entry for each path: noDetour until its block is finished, and then y.</summary>
    public Table Paths { get; }

    public int[] LowVertices => [.. Enumerable.Range(1, Plan.LowCount)];

    public int[] HighVertices => [.. Enumerable.Range(Plan.LowCount + 1, Plan.HighCount)];

    private int VertexLength => 2 + Plan.LowCount;

    private int RowLength => HighRow.LengthOf(Plan);

    /// <summary>The low vertices that one vector of a block has in all its lanes.</summary>
    public int[] SetOf(int vector) => Term.Subset(LowVertices[Plan.Form.LaneBits..], vector);

    /// <summary>The caller's span of supports or of plausibilities.</summary>
    public Table OutputOf(Term result) => new(new Output(result.Kind), Offset: 0, Plan.Form.Lanes);

    public Table BlockOf(Turn turn, Table table) => turn.BlockOf(table, Plan.VectorsPerBlock);

    public VertexRow Vertex(int high) => new(_vertices.From(high * VertexLength));

    public VertexRow Vertex(Turn high) => new(high.BlockOf(_vertices, VertexLength));

    public RoleRow Role(int high, bool isLast) => new(_roles.From((4 * high) + (isLast ? 2 : 0)));

    public RoleRow InnerRole(Turn high) => new(high.BlockOf(_roles, 4));

    public RoleRow RoleOfFirst(Turn set) =>
        new(set.As(SetPart.IsLast).BlockOf(InnerRole(set.As(SetPart.First)).Entries, 2));

    /// <summary>The step between two high vertices. The one after the last stands for the end of the graph.</summary>
    public LeapRow Leap(int high, int later) => new(_leaps.From(2 * ((later * Plan.HighCount) + high)));

    public LeapRow Leap(Turn high, Turn later) => new(high.BlockOf(later.BlockOf(_leaps, 2 * Plan.HighCount), 2));

    public LeapRow LeapToEnd(Turn high) => new(high.BlockOf(_leaps, 2).From(2 * Plan.HighCount * Plan.HighCount));

    public LeapRow FirstLeap(Turn set) => Leap(set.As(SetPart.First), set.As(SetPart.Second));

    /// <summary>The row of the latest set that started with some vertex.</summary>
    public HighRow Row(Turn first) => new(Plan, first.BlockOf(_rows, RowLength));

    public HighRow RowOfEmptySet => new(Plan, _rows.From(Plan.HighCount * RowLength));
}

/// <summary>What the loops need of one high vertex.</summary>
internal sealed record VertexRow(Table Entries)
{
    /// <summary>The gap from the last low vertex.</summary>
    public Table Gap => Entries.FieldAt(0, TableTerms.Gap.Kind);

    public Table End => Entries.FieldAt(1, TableTerms.End.Kind);

    public Table DoubtFrom(int low) => Entries.FieldAt(1 + low, $"doubt_{low}");
}

/// <summary>What depends on whether the first vertex of a set is also its last.</summary>
internal sealed record RoleRow(Table Entries)
{
    public Table Role => Entries.FieldAt(0, TableTerms.Role.Kind);

    /// <summary>0 unless the vertex is the last.</summary>
    public Table Start => Entries.FieldAt(1, TableTerms.Start.Kind);
}

internal sealed record LeapRow(Table Entries)
{
    public Table Doubt => Entries.FieldAt(0, "doubt");

    public Table Leap => Entries.FieldAt(1, TableTerms.Leap.Kind);
}

/// <summary>What longer sets need of one set H of the high vertices. It starts with a vector.</summary>
internal sealed record HighRow(TablePlan Plan, Table Entries)
{
    public Table Across => (Entries with { Width = Lanes }).FieldAt(0, TableTerms.Across.Kind);

    public Table Closing => Entries.FieldAt(Lanes, TableTerms.Closing.Kind);

    public Table Piece => Entries.FieldAt(Lanes + 1, TableTerms.Piece.Kind);

    public Table Tail => Entries.FieldAt(Lanes + 2, TableTerms.Tail.Kind);

    private int Lanes => Plan.Form.Lanes;

    /// <summary>In numbers, and in whole vectors.</summary>
    public static int LengthOf(TablePlan plan)
    {
        int scalars = 3 + plan.LowCount - plan.Form.LaneBits;
        return plan.Form.Lanes * (2 + ((scalars - 1) / plan.Form.Lanes));
    }

    /// <summary>deadEnd(low, H). For a vertex of the lanes, that is the lane of Across that has the vertex alone.</summary>
    public Table DeadEndOf(int low)
    {
        int bit = low - 1;
        int place = bit < Plan.Form.LaneBits ? 1 << bit : Lanes + 3 + bit - Plan.Form.LaneBits;
        return Entries.FieldAt(place, EdgeTerms.OutOf.Blocked.Of(low));
    }
}
