namespace Precalc.Cli;

/// <summary>The cells of one row of a <see cref="RowBuffer"/>. A cell past the last is empty.</summary>
internal readonly ref struct Row(ReadOnlySpan<char> text, ReadOnlySpan<int> bounds, long line)
{
    private readonly ReadOnlySpan<char> _text = text;
    private readonly ReadOnlySpan<int> _bounds = bounds;

    /// <summary>Its first line in the file, or its row in the sheet.</summary>
    public long Line { get; } = line;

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

    public string[] ToArray()
    {
        string[] cells = new string[Count];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells;
    }
}
