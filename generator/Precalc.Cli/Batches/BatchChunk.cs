using System.Text;
using Precalc.Cli.Terminal;
using Precalc.IO.Scenarios;
using Precalc.IO.Tables;
using Precalc.Solver;
using Precalc.Solver.Engines;

namespace Precalc.Cli.Batches;

/// <summary>
/// Some rows of a batch, and the output that one thread makes of them. They pass through the evaluator a block at a
/// time. A row goes to the solver if there is no evaluator, or if its values are too small for one.
/// </summary>
internal sealed class BatchChunk : IDisposable
{
    private readonly ScenarioColumns _columns;
    private readonly BatchPlan _plan;
    private readonly CancellationToken _cancellation;
    private readonly ScenarioBlock _block;
    private readonly StringWriter _output = new();
    private readonly ResultCells _results;

    /// <summary>For each lane of the block, why its row could not be read, or null.</summary>
    private readonly string?[] _errors;

    /// <summary>Where the chosen paths and the vertices are in the block's table.</summary>
    private readonly int[] _wantedRows;

    public BatchChunk(ScenarioColumns columns, BatchPlan plan, CancellationToken cancellation)
    {
        _columns = columns;
        _plan = plan;
        _cancellation = cancellation;
        _block = new ScenarioBlock(columns, plan.Evaluator, plan.CallsVertexBeliefs);
        _errors = new string?[_block.Lanes];
        _results = new ResultCells(plan, _output);
        _wantedRows = plan.Evaluator is null
            ? []
            : [.. plan.Query.Chosen.Select(plan.Evaluator.Shape.RowOf), .. plan.Vertices.Select(_block.RowOfVertex)];
    }

    public RowBuffer Rows { get; } = new();

    public StringBuilder Output => _output.GetStringBuilder();

    public List<RowMark> Marks { get; } = [];

    /// <summary>
    /// Turns the <see cref="Rows"/> into <see cref="Output"/> and <see cref="Marks"/>, and returns this chunk.
    /// </summary>
    public BatchChunk Compute()
    {
        Output.Clear();
        Marks.Clear();
        for (int first = 0; first < Rows.Count; first += _block.Lanes)
        {
            _cancellation.ThrowIfCancellationRequested();
            ComputeBlock(first, count: Math.Min(_block.Lanes, Rows.Count - first));
        }

        return this;
    }

    public void Dispose() => _output.Dispose();

    private void ComputeBlock(int first, int count)
    {
        for (int lane = 0; lane < count; lane++)
        {
            _errors[lane] = _block.Read(Rows[first + lane], lane);
        }

        _block.Evaluate();
        if (_plan.Evaluator is not null && _plan.FindsBestPath)
        {
            _block.FindBestPaths(_plan.Query.By);
        }

        for (int lane = 0; lane < count; lane++)
        {
            Row row = Rows[first + lane];
            _columns.Copy.WriteCells(_output, row);
            WriteResults(row.Line, lane);
            _output.WriteLine();
        }
    }

    private void WriteResults(long line, int lane)
    {
        if (_errors[lane] is string error)
        {
            _results.WriteNone(conflict: "");
            Mark(ExitCode.BadInput, error);
        }
        else if (IsAnsweredByEvaluator(lane))
        {
            WriteEvaluated(lane);
        }
        else
        {
            // Also for a normalizer of 0, since the solver names the clash.
            SolveAndWrite(_block.EvidenceOf(lane), line);
        }
    }

    private bool IsAnsweredByEvaluator(int lane)
    {
        if (_plan.Evaluator is null || _block.Normalizer(lane) < Evaluator.SmallestNormalizer)
        {
            return false;
        }

        // Supports that have all underflowed would tie, where the solver can tell them apart.
        bool hasTinyBest =
            _plan.FindsBestPath && _block.Support(_block.BestPathRow(lane), lane) < Evaluator.SmallestNormalizer;
        return !(hasTinyBest && EngineChoice.CouldUnderflow(_block.EvidenceOf(lane)));
    }

    private void WriteEvaluated(int lane)
    {
        _results.WriteNumber(_block.Conflict(lane));
        if (_plan.FindsBestPath)
        {
            int best = _block.BestPathRow(lane);
            _results.WritePath(best);
            WriteInterval(best, lane);
        }

        foreach (int pathRow in _wantedRows)
        {
            WriteInterval(pathRow, lane);
        }
    }

    private void WriteInterval(int pathRow, int lane)
    {
        _results.WriteNumber(_block.Support(pathRow, lane));
        _results.WriteNumber(_block.Plausibility(pathRow, lane));
    }

    private void SolveAndWrite(Evidence evidence, long line)
    {
        // The threads are already busy with other chunks, and progress is told by rows.
        SolverOptions options = _plan.Options with { Engine = Engine.Solver, Threads = 1, Progress = null };
        try
        {
            Answer answer = Dempster.Solve(evidence, _plan.Query, options, _cancellation);
            _results.WriteAnswer(answer);
            if (!answer.MeetsTolerance || answer.ProvenRanks < answer.Best.Count)
            {
                const string Cause = "the values are rough, or the best path is unproven. 'precalc eval' gives bounds.";
                Mark(ExitCode.PastLimit, $"line {line}: {Cause}");
            }
        }
        catch (TotalConflictException e)
        {
            _results.WriteNone(conflict: "1");
            Mark(ExitCode.TotalConflict, $"line {line}: {e.Message}");
        }
    }

    private void Mark(ExitCode code, string message)
    {
        Marks.Add(new RowMark(code, message));
        _results.WriteError(message);
    }
}
