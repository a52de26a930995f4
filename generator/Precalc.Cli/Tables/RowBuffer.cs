using System.Buffers;
using System.Runtime.InteropServices;

namespace Precalc.Cli;

/// <summary>Rows of cells in one block of text, so that millions of them can pass through without a string for each.</summary>
internal sealed class RowBuffer
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<int> _bounds = [0];
    private readonly List<int> _rowStarts = [0];
    private readonly List<long> _lines = [];

    public int Count => _lines.Count;

    /// <summary>About the bytes in use.</summary>
    public long Size => (2L * _text.WrittenCount) + (4L * _bounds.Count);

    public Row this[int row] =>
        new(
            _text.WrittenSpan,
            CollectionsMarshal.AsSpan(_bounds)[_rowStarts[row]..(_rowStarts[row + 1] + 1)],
            _lines[row]
        );

    public void AddCell(ReadOnlySpan<char> cell)
    {
        cell.CopyTo(_text.GetSpan(cell.Length));
        _text.Advance(cell.Length);
        _bounds.Add(_text.WrittenCount);
    }

    public void EndRow(long line)
    {
        _rowStarts.Add(_bounds.Count - 1);
        _lines.Add(line);
    }

    public void Clear()
    {
        _text.ResetWrittenCount();
        CollectionsMarshal.SetCount(_bounds, 1);
        CollectionsMarshal.SetCount(_rowStarts, 1);
        _lines.Clear();
    }
}
