using System.Buffers;
using System.Runtime.InteropServices;

namespace Precalc.IO.Tables;

/// <summary>
/// Rows of cells in one block of text, so that millions of them can pass through without a string for each.
/// </summary>
internal sealed class RowBuffer
{
    private readonly ArrayBufferWriter<char> _text = new();

    /// <summary>Cell i is the text from bound i up to bound i + 1. Cells are counted through all rows.</summary>
    private readonly List<int> _cellBounds = [0];

    /// <summary>Row i is the cells from bound i up to bound i + 1.</summary>
    private readonly List<int> _rowBounds = [0];

    private readonly List<long> _lines = [];
    private readonly Dictionary<int, string> _faults = [];

    public int Count => _lines.Count;

    public long ApproximateBytes => ((long)sizeof(char) * _text.WrittenCount) + ((long)sizeof(int) * _cellBounds.Count);

    /// <summary>A row, which is valid until the buffer changes.</summary>
    public Row this[int row]
    {
        get
        {
            int firstCell = _rowBounds[row];
            int cellCount = _rowBounds[row + 1] - firstCell;
            ReadOnlySpan<int> bounds = CollectionsMarshal.AsSpan(_cellBounds).Slice(firstCell, cellCount + 1);
            return new Row(
                _text.WrittenSpan,
                bounds,
                _lines[row],
                _faults.Count == 0 ? null : _faults.GetValueOrDefault(row)
            );
        }
    }

    public void AddCell(ReadOnlySpan<char> cell)
    {
        cell.CopyTo(_text.GetSpan(cell.Length));
        _text.Advance(cell.Length);
        _cellBounds.Add(_text.WrittenCount);
    }

    /// <summary>Makes a row of the cells that were added since the last one.</summary>
    public void EndRow(long line, string? fault = null)
    {
        if (fault is not null)
        {
            _faults[Count] = fault;
        }

        _rowBounds.Add(_cellBounds.Count - 1);
        _lines.Add(line);
    }

    public void AddRow(string[] cells, long line)
    {
        foreach (string cell in cells)
        {
            AddCell(cell);
        }

        EndRow(line);
    }

    public void Clear()
    {
        _text.ResetWrittenCount();
        CollectionsMarshal.SetCount(_cellBounds, 1);
        CollectionsMarshal.SetCount(_rowBounds, 1);
        _lines.Clear();
        _faults.Clear();
    }
}
