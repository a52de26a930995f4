using Precalc.Cli.Terminal;

namespace Precalc.Cli.Batches;

/// <summary>Counts the rows that are written, and those of them that are marked.</summary>
internal sealed class BatchTally
{
    private long _markedCount;

    /// <summary>
    /// The first of the marks with the lowest exit code: bad input, then total conflict, then a limit.
    /// </summary>
    private RowMark? _worst;

    public long RowCount { get; private set; }

    public void Add(int rowCount, List<RowMark> marks)
    {
        RowCount += rowCount;
        _markedCount += marks.Count;
        foreach (RowMark mark in marks)
        {
            if (_worst is null || mark.Code < _worst.Code)
            {
                _worst = mark;
            }
        }
    }

    public void ThrowIfAnyMarked()
    {
        if (_worst is not null)
        {
            string others = _markedCount < RowCount ? " The others are done." : "";
            throw new ExitException(
                _worst.Code,
                $"{_markedCount} of {RowCount} rows are marked in the column 'error'.{others} One is {_worst.Message}"
            );
        }
    }
}
