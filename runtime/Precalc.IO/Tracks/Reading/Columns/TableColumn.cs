using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Columns;

/// <summary>A column's name, and a look at what it holds.</summary>
internal sealed class TableColumn(int index, ColumnName name, RowBuffer rows)
{
    private const int MostRowsSampled = 2_000;

    public int Index => index;

    public ColumnName Name => name;

    /// <summary>The cells that have a value, of rows from all over the file.</summary>
    public string[] Sample => field ??= [.. SampledCells().Where(cell => !MissingValue.Matches(cell))];

    /// <summary>Those of the sample that are numbers.</summary>
    public double[] Numbers =>
        field ??= [
            .. Sample
                .Select(cell => NumberText.TryRead(cell, out double value) ? value : (double?)null)
                .OfType<double>(),
        ];

    public bool IsNumbers => 2 * Numbers.Length > Sample.Length;

    /// <summary>Whether it has values, and most of them are of some kind.</summary>
    public bool IsMostly(Func<string, bool> isOfKind) => 2 * Sample.Count(isOfKind) > Sample.Length;

    /// <summary>Whether it has values, and all are among some words in lower case.</summary>
    public bool HasOnly(params string[] words) =>
        Sample.Length > 0 && Sample.All(cell => words.Contains(cell.ToLowerInvariant()));

    public bool HasSameCellsAs(TableColumn other) => SampledCells().SequenceEqual(other.SampledCells());

    public override string ToString() => $"{name}";

    private IEnumerable<string> SampledCells()
    {
        int count = Math.Min(rows.Count, MostRowsSampled);
        return Enumerable.Range(0, count).Select(step => rows[RowAt(step)][index].Trim().ToString());

        // Rows often take turns, as of two tags, so the steps are not all alike.
        int RowAt(int step) => (int)((long)step * rows.Count / count) + (step % (rows.Count / count));
    }
}
