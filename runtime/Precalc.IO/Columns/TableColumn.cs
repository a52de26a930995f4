using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Columns;

/// <summary>A column's name, its cells, and a look at what they hold.</summary>
internal sealed class TableColumn(int index, ColumnFinder table, RowBuffer rows)
{
    private const int MostRowsSampled = 2_000;

    public int Index => index;

    public ColumnFinder Table => table;

    public ColumnName Name { get; } = new(table.Header.Names.ElementAtOrDefault(index) ?? "");

    public int RowCount => rows.Count;

    public Unit LengthUnit => Name.LengthUnit ?? Units.Metres;

    /// <summary>The cells that have a value, of rows from all over the file.</summary>
    public string[] Sample => field ??= [.. SampledCells().Where(cell => !MissingValue.Matches(cell))];

    public int DistinctCount => Sample.Distinct().Count();

    /// <summary>The cells of the sample that are numbers.</summary>
    public double[] Numbers => field ??= [.. Sample.Select(cell => NumberText.Read(cell)).OfType<double>()];

    public double Median => Numbers.Order().ElementAt(Numbers.Length / 2);

    public bool IsNumbers => 2 * Numbers.Length > Sample.Length;

    public bool IsWholeNumbers => IsNumbers && Numbers.All(double.IsInteger);

    public bool HasDates => IsMostly(WrittenTime.HasDate);

    /// <summary>Whether it has times of day, other than the midnight that a sheet gives every date.</summary>
    public bool HasClocks =>
        IsMostly(cell => WrittenTime.ClockIn(cell) is not null)
        && Sample.Any(cell => WrittenTime.ClockIn(cell)?.Time > TimeSpan.Zero);

    /// <summary>A cell without its padding.</summary>
    public ReadOnlySpan<char> this[int row] => rows[row][index].Trim();

    public bool IsMissing(int row) => MissingValue.Matches(this[row]);

    /// <summary>Whether it has values, and most of them are of some kind.</summary>
    public bool IsMostly(Func<string, bool> isOfKind) => 2 * Sample.Count(isOfKind) > Sample.Length;

    /// <summary>Whether it has values, and all are among some words in lower case.</summary>
    public bool HasOnly(params string[] words) =>
        Sample.Length > 0 && Sample.All(cell => words.Contains(cell.ToLowerInvariant()));

    public bool HasSameCellsAs(TableColumn other) => SampledCells().SequenceEqual(other.SampledCells());

    /// <summary>The column so many places to the right, or with a negative number to the left.</summary>
    public TableColumn? Beside(int places) => table.All.ElementAtOrDefault(index + places);

    public InputProblem ProblemAt(int row, string cause, params FormattableString[] remedies) =>
        new(cause, remedies) { Place = table.Header.Place(rows[row].Line, index) };

    public InputProblem BadCell(int row, string rule, params FormattableString[] remedies) =>
        ProblemAt(row, $"the cell is '{Excerpt.Of(this[row])}', but {rule}.", remedies);

    /// <summary>A length in metres, by the unit of the cell or else of the column. Null if the cell is no length.</summary>
    /// <remarks>Where commas part the cells, "1,234" may well be over a thousand, so such a cell refuses the file.</remarks>
    public double? MetresAt(int row, Unit? unit = null)
    {
        ReadOnlySpan<char> cell = this[row];
        if (table.Header.IsCommaSeparated && NumberText.MayHaveThousands(cell[..Units.EndOfNumber(cell)]))
        {
            FormattableString remedy = $"Save the numbers without thousands separators, and with a decimal point.";
            table.Findings.Refuse(BadCell(row, "its comma may mark thousands or decimals", remedy));
        }

        return Units.OfLength.Read(cell, unit ?? LengthUnit);
    }

    public override string ToString() => $"{Name}";

    private IEnumerable<string> SampledCells()
    {
        int count = Math.Min(rows.Count, MostRowsSampled);
        return Enumerable.Range(0, count).Select(step => this[RowAt(step)].ToString());

        // Rows often take turns, as of two tags, so the steps are not all alike.
        int RowAt(int step) => (int)((long)step * rows.Count / count) + (step % (rows.Count / count));
    }
}
