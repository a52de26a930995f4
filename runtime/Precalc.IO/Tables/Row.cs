namespace Precalc.IO.Tables;

/// <summary>
/// The cells of one row of a <see cref="RowBuffer"/>. A cell that it lacks, such as that of column −1, is empty.
/// </summary>
internal readonly ref struct Row(ReadOnlySpan<char> text, ReadOnlySpan<int> bounds, long line, string? fault)
{
    private readonly ReadOnlySpan<char> _text = text;
    private readonly ReadOnlySpan<int> _bounds = bounds;

    /// <summary>Its first line in the file, or its row in the sheet.</summary>
    public long Line { get; } = line;

    /// <summary>Why its cells could not be told apart, or null.</summary>
    public string? Fault { get; } = fault;

    public int Count => _bounds.Length - 1;

    /// <summary>The cells up to the last that is not blank.</summary>
    public int UsedCount
    {
        get
        {
            int count = Count;
            while (count > 0 && this[count - 1].IsWhiteSpace())
            {
                count--;
            }

            return count;
        }
    }

    public ReadOnlySpan<char> this[int column] =>
        (uint)column < (uint)Count ? _text[_bounds[column].._bounds[column + 1]] : [];

    public string[] ToArray() => ToArray(Count);

    /// <summary>The cells, cut off or filled up with empty ones.</summary>
    public string[] ToArray(int length)
    {
        string[] cells = new string[length];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells;
    }
}
