using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Columns;

/// <summary>The columns by which a file says that a row is no fix, or is an outlier.</summary>
internal sealed class StatusColumns
{
    private const string NoFix = "no fix";
    private const string Outlier = "an outlier";

    private static readonly string[] Yes = [.. "true t yes y 1 x outlier wahr vrai verdadero".Split(' ')];
    private static readonly string[] No = [.. "false f no n 0 falsch faux falso".Split(' ')];
    private static readonly string[] Failures =
    [
        "nofix",
        "nogpsfix",
        "noposition",
        "failed",
        "fixfailed",
        "invalid",
        "timeout",
        "gpstimeout",
        "void",
    ];

    private readonly Mark[] _marks;

    /// <summary>Movebank's way to overrule a mark.</summary>
    private readonly TableColumn? _markedValid;

    public StatusColumns(ColumnFinder finder)
    {
        _markedValid = finder.Called("manuallymarkedvalid");
        _marks = finder.IsSettled(ColumnRole.Status)
            ?
            [
                .. new[] { finder.Named(ColumnRole.Status) }
                    .OfType<TableColumn>()
                    .SelectMany(column => MarksOf(column, isNamed: true)),
            ]
            : [.. finder.All.SelectMany(column => MarksOf(column, isNamed: false))];
    }

    /// <summary>Those that have marked a row.</summary>
    public HashSet<TableColumn> Used { get; } = [];

    /// <summary>Null if the row is not marked.</summary>
    public string? ProblemOf(Row row)
    {
        foreach ((TableColumn column, string[] values, string meaning) in _marks)
        {
            bool isOverruled = meaning == Outlier && _markedValid is not null && Says(row[_markedValid.Index], Yes);
            if (Says(row[column.Index], values) && !isOverruled)
            {
                Used.Add(column);
                return $"the file marks it as {meaning} ({column.Name.Title} is {Excerpt.Of(row[column.Index].Trim())})";
            }
        }

        return null;
    }

    private static bool Says(ReadOnlySpan<char> cell, string[] values)
    {
        const int LongestValue = 20;
        if (NumberText.TryRead(cell, out double number))
        {
            return number is 0 or 1 && values.Contains(number == 0 ? "0" : "1");
        }

        return cell.Length is > 0 and <= LongestValue && values.Contains(TableHeader.Key(cell.ToString()));
    }

    private static Mark[] MarksOf(TableColumn column, bool isNamed)
    {
        ColumnName name = column.Name;
        if (name.Has("outlier", "outliers", "invalid") && !name.Has("not", "non", "no", "score"))
        {
            return [new(column, Yes, Outlier)];
        }

        if (name.Key is "visible" or "isvisible")
        {
            return [new(column, No, Outlier)];
        }

        // A column called Fix may also count the fixes from 0.
        bool isOfFix =
            name.Core is "valid" or "isvalid" or "validity"
            || (name.Has("fix") && name.Core is "" or "type" or "status" or "quality" or "success" or "ok");
        if (isNamed || (isOfFix && column.Sample.Distinct().Count() < Math.Min(column.Sample.Length, 10)))
        {
            return [new(column, [.. Failures, .. No, "none", "v"], NoFix), new(column, ["outlier"], Outlier)];
        }

        bool mayHoldWords = name.Has(
            "status",
            "fix",
            "flag",
            "quality",
            "type",
            "comment",
            "comments",
            "remark",
            "remarks",
            "note",
            "notes"
        );
        string[] failures = name.Core is "status" || name.Has("fix", "gps") ? Failures : ["nofix", "nogpsfix"];
        return mayHoldWords && !column.IsNumbers
            ? [new(column, failures, NoFix), new(column, ["outlier"], Outlier)]
            : [];
    }

    private sealed record Mark(TableColumn Column, string[] Values, string Meaning);
}
