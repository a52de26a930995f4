using Precalc.IO.Columns;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Reads the marks by which a file says that a row is no fix, or is an outlier.</summary>
internal sealed class StatusReader
{
    private const string NoFix = "no fix";
    private const string Outlier = "an outlier";
    private const int LongestValue = 20;

    private static readonly string[] Yes = Role.Split("true t yes y 1 x outlier wahr vrai verdadero");
    private static readonly string[] No = Role.Split("false f no n 0 falsch faux falso");
    private static readonly string[] Failures = Role.Split(
        "nofix nogpsfix noposition failed fixfailed invalid timeout gpstimeout void"
    );
    private static readonly Role[] Marking = [Roles.Outlier, Roles.Visible, Roles.Status, Roles.Remarks];

    private readonly Mark[] _marks;

    /// <summary>Movebank's way to overrule a mark.</summary>
    private readonly TableColumn? _markedValid;

    public StatusReader(ColumnFinder finder)
    {
        _markedValid = finder.Take(Roles.MarkedValid);
        if (finder.Named(Roles.Status) is TableColumn named)
        {
            Role role = Array.Find(Marking[..2], role => role.RankOf(named.Name) is not null) ?? Roles.Status;
            _marks = MarksOf(named, role);
            return;
        }

        Role[] roles = finder.IsSettled(Roles.Status) ? [] : Marking;
        _marks =
        [
            .. from role in roles
            from column in finder.TakeAll(role)
            from mark in MarksOf(column, role)
            orderby column.Index
            select mark,
        ];
    }

    /// <summary>The columns that have marked a row.</summary>
    public HashSet<TableColumn> Used { get; } = [];

    /// <summary>The note for a row that a cell marks as no fix.</summary>
    public static string DescribeNoFix(string name, ReadOnlySpan<char> cell) => Describe(NoFix, name, cell);

    /// <summary>Null if the row is not marked.</summary>
    public string? ProblemOf(int row)
    {
        foreach ((TableColumn column, string[] values, string meaning) in _marks)
        {
            bool isOverruled = meaning == Outlier && _markedValid is not null && Says(_markedValid[row], Yes);
            if (Says(column[row], values) && !isOverruled)
            {
                Used.Add(column);
                return Describe(meaning, column.Name.Title, column[row]);
            }
        }

        return null;
    }

    private static string Describe(string meaning, string name, ReadOnlySpan<char> cell) =>
        $"the file marks it as {meaning} ({name} is {Excerpt.Of(cell)})";

    private static bool Says(ReadOnlySpan<char> cell, string[] values)
    {
        if (NumberText.TryRead(cell, out double number))
        {
            return number is 0 or 1 && values.Contains(number == 0 ? "0" : "1");
        }

        return cell.Length is > 0 and <= LongestValue && values.Contains(TableHeader.Key(cell.ToString()));
    }

    private static Mark[] MarksOf(TableColumn column, Role role)
    {
        if (role == Roles.Outlier || role == Roles.Visible)
        {
            return [new(column, role == Roles.Outlier ? Yes : No, Outlier)];
        }

        // In a remark on something else, "failed" or "no" may mean anything.
        bool isOfFix = column.Name.Core is "status" || column.Name.Has("fix", "gps");
        string[] inRemark = isOfFix ? Failures : ["nofix", "nogpsfix"];
        string[] failures = role == Roles.Status ? [.. Failures, .. No, "none", "v"] : inRemark;
        return [new(column, failures, NoFix), new(column, ["outlier"], Outlier)];
    }

    private sealed record Mark(TableColumn Column, string[] Values, string Meaning);
}
