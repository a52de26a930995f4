using Precalc.CompilerServices;
using Precalc.Generator.Loops;

namespace Precalc.Generator.Windows;

/// <summary>The tables that a routine of a window is given, as seen from the report of its outermost loop.</summary>
/// <remarks><see cref="ChainKernel"/> describes them. A vector has the report and those that follow it.</remarks>
internal sealed class Columns(Turn report, int width, int lanes)
{
    /// <summary>Runs a body for each report that the caller asks for, or for each vector of them.</summary>
    public static void Repeat(
        RoutineBuilder code,
        int width,
        string[] heading,
        Action<Columns> body,
        bool isReversed = false
    )
    {
        var reports = new Turns("report", Count: 1, heading, LoopRange.GivenByCaller)
        {
            IsReversed = isReversed,
            End = "endReport",
        };
        code.Repeat(reports with { Step = code.Form.StepOverLanes }, report =>
            body(new(report, width, code.Form.Lanes))
        );
    }

    public Table Credibility => At("credibilities", row: 0);

    /// <summary>The report's doubts, as the caller has them.</summary>
    public Table Group => report.BlockOf(Parameter.Scalars("doubtGroups"), width);

    public Table Joined => At("kept", row: width);

    public Table Onward => At("onwards", row: 0);

    public Table IfFires => At("onwards", row: 1);

    public Table Support => At("beliefs", row: 0);

    public Table Plausibility => At("beliefs", row: 1);

    /// <summary>The doubt between two of the vertices 1 to w + 1, of which the last is the report.</summary>
    /// <remarks>A single report needs no rows, and is given its own group of doubts and the w − 1 groups before it.</remarks>
    public Table Doubt(int earlier, int later) =>
        lanes == 1
            ? Group.From(((later - 2) * width) + later - earlier - 1)
            : At("doubts", row: later - earlier - 1, shift: later - 2);

    /// <summary>Where <see cref="ChainKernel.Gather"/> puts a doubt of the report.</summary>
    public Table Gathered(int distance) => At("doubts", distance - 1);

    public Table Cut(int distance) => At("cuts", distance - 1);

    public Table Reach(int distance) => At("reaches", distance - 1);

    public Table Recent(int distance) => At("kept", distance - 1);

    /// <summary>What the segments that end at the report give to the one so far before it.</summary>
    public Table ChangeTo(int distance) => At("changes", distance - 1);

    /// <summary>What the segments that end so far after the report give to it.</summary>
    public Table ChangeFrom(int distance) => At("changes", distance - 1, shift: distance);

    private Table At(string table, int row, int shift = 0) =>
        report.BlockOf(Parameter.Scalars(table), 1) with
        {
            Offset = (row * ChainKernel.RowLength) + shift,
            Width = lanes,
        };
}
