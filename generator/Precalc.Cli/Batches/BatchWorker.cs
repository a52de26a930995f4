using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>Turns a chunk of rows into output. It keeps its buffers from chunk to chunk.</summary>
/// <param name="layout">The columns.</param>
/// <param name="query">The chosen paths, or else the best one.</param>
/// <param name="options">With the evaluator, if there is one for the query. Otherwise each row goes to the solver.</param>
/// <param name="cancellation">Stops the solver.</param>
internal sealed class BatchWorker(
    BatchLayout layout,
    Query query,
    SolverOptions options,
    CancellationToken cancellation
) : IDisposable
{
    /// <summary>An odd number of cache lines, and few enough that a table of all paths stays in the cache.</summary>
    private const int Block = 24;

    private readonly int _n = layout.VertexCount;
    private readonly double[] _masses = new double[layout.Columns.Length * Block];
    private readonly double[] _conflict = new double[Block];
    private readonly double[] _normalizer = new double[Block];
    private readonly double[] _support = new double[(options.Evaluator?.Shape.RowCount ?? 0) * Block];
    private readonly double[] _plausibility = new double[(options.Evaluator?.Shape.RowCount ?? 0) * Block];
    private readonly string?[] _errors = new string?[Block];
    private readonly int[] _chosenRows = [.. query.Chosen.Select(path => options.Evaluator?.Shape.RowOf(path) ?? -1)];
    private readonly Dictionary<int, string> _spelledPaths = [];

    public RowBuffer Rows { get; } = new();

    public StringWriter Output { get; } = new();

    /// <summary>The rows that were marked, with the exit code that each stands for.</summary>
    public List<(ExitCode Kind, string Message)> Marked { get; } = [];

    public static string[] AddedColumns(Query query) =>
        [
            "conflict",
            .. query.Top > 0
                ? ["path", "support", "plausibility"]
                : query
                    .Chosen.Select(path => $"{path}".Replace(',', '_').Replace(' ', '_'))
                    .SelectMany(path => new[] { $"support_{path}", $"plausibility_{path}" }),
            "error",
        ];

    public BatchWorker Run()
    {
        Output.GetStringBuilder().Clear();
        Marked.Clear();
        for (int start = 0; start < Rows.Count; start += Block)
        {
            int count = Math.Min(Block, Rows.Count - start);
            for (int s = 0; s < count; s++)
            {
                _errors[s] = ReadMasses(Rows[start + s], s);
            }

            options.Evaluator?.EvaluateBatch(
                _masses.AsSpan(0, _n * Block),
                _masses.AsSpan(_n * Block),
                _conflict,
                _normalizer,
                _support,
                _plausibility
            );
            for (int s = 0; s < count; s++)
            {
                WriteRow(Rows[start + s], s);
            }
        }

        return this;
    }

    public void Dispose() => Output.Dispose();

    /// <summary>A bad row leaves valid masses in its lane, whose results are ignored.</summary>
    private string? ReadMasses(Row row, int s)
    {
        string? error = layout.Table.ShapeError(row);
        for (int i = 0; i < layout.Columns.Length && error is null; i++)
        {
            bool isMass = Cell.TryMass(row[layout.Columns[i]], out double mass);
            (_masses[(i * Block) + s], error) = isMass
                ? (mass, (string?)null)
                : (0.0, layout.Table.MassError(row, layout.Columns[i]));
        }

        return error;
    }

    private void WriteRow(Row row, int s)
    {
        layout.Copy.WriteCells(Output, row);
        if (_errors[s] is string error)
        {
            Mark(ExitCode.BadInput, error + layout.Copy.Surplus(row));
        }
        else if (options.Evaluator is not null && _normalizer[s] >= 1e-300)
        {
            WriteEvaluated(s);
        }
        else
        {
            WriteSolved(row.Line, s);
        }

        Output.WriteLine();
    }

    private void WriteEvaluated(int s)
    {
        Write(_conflict[s]);
        foreach (int row in query.Top > 0 ? [BestRow(s)] : _chosenRows.AsSpan())
        {
            if (query.Top > 0)
            {
                Output.Write(
                    _spelledPaths.TryGetValue(row, out string? spelled)
                        ? spelled
                        : _spelledPaths[row] = $"{CsvWriter.Spell(VertexPath.FromIndex(row))},"
                );
            }

            Write(_support[(row * Block) + s]);
            Write(_plausibility[(row * Block) + s]);
        }
    }

    private int BestRow(int s)
    {
        double[] values = query.By == RankBy.Support ? _support : _plausibility;
        (int best, double highest) = (-1, 0);
        for (int row = 0; row < 1 << _n; row++)
        {
            highest = double.MaxNative(highest, values[(row * Block) + s]);
        }

        for (int row = 0; row < 1 << _n; row++)
        {
            best =
                values[(row * Block) + s] >= highest * Ranking.Tie && (best < 0 || Ranking.WinsTie(row, best))
                    ? row
                    : best;
        }

        return best;
    }

    /// <summary>Also for a normalizer of 0, since the solver names the clash.</summary>
    private void WriteSolved(long line, int s)
    {
        double[] masses = [.. Enumerable.Range(0, layout.Columns.Length).Select(i => _masses[(i * Block) + s])];
        try
        {
            Answer answer = Dempster.Solve(
                Evidence.Create(masses.AsSpan(0, _n), masses.AsSpan(_n)),
                query,
                options with
                {
                    Engine = Engine.Solver,
                },
                cancellation
            );
            Write(answer.Conflict.Value);
            foreach (Belief belief in answer.Best.Concat(answer.Chosen))
            {
                Output.Write(query.Top > 0 ? $"{CsvWriter.Spell(belief.Proposition)}," : "");
                Write(belief.Support.Value);
                Write(belief.Plausibility.Value);
            }

            if (!answer.MeetsTolerance || answer.ProvenRanks < answer.Best.Count)
            {
                Marked.Add(
                    (
                        ExitCode.PastLimit,
                        $"line {line}: the values are rough, or the best path is unproven. 'precalc eval' gives bounds."
                    )
                );
                Cell.WriteText(Output, Marked[^1].Message);
            }
        }
        catch (TotalConflictException e)
        {
            Output.Write('1');
            Mark(ExitCode.TotalConflict, $"line {line}: {e.Message}");
        }
    }

    private void Write(double value)
    {
        Cell.WriteNumber(Output, value);
        Output.Write(',');
    }

    private void Mark(ExitCode kind, string message)
    {
        Marked.Add((kind, message));
        Output.Write(new string(',', 1 + (query.Top > 0 ? 3 : 2 * query.Chosen.Count)));
        Cell.WriteText(Output, message);
    }
}
