using Precalc.Cli.Output;
using Precalc.IO.Tables;
using Precalc.Solver;

namespace Precalc.Cli.Batches;

/// <summary>
/// The cells that a batch adds to a row: the conflict, those of the paths and of the vertices, and the error. Each but the error ends in a
/// comma.
/// </summary>
internal sealed class ResultCells(BatchPlan plan, TextWriter output)
{
    private readonly int _pathColumnCount = PathColumnNames(plan).Count;

    /// <summary>Few paths are ever the best, so each is spelled once.</summary>
    private readonly Dictionary<int, string> _pathCellByIndex = [];

    public static string[] ColumnNames(BatchPlan plan) => ["conflict", .. PathColumnNames(plan), "error"];

    public void WriteNumber(double value)
    {
        CsvCell.WriteNumber(output, value);
        output.Write(',');
    }

    public void WritePath(int index)
    {
        if (!_pathCellByIndex.TryGetValue(index, out string? cell))
        {
            cell = PathCell(VertexPath.FromIndex(index));
            _pathCellByIndex[index] = cell;
        }

        output.Write(cell);
    }

    /// <summary>Writes all cells but the error.</summary>
    public void WriteAnswer(Answer answer)
    {
        WriteNumber(answer.Conflict.Value);
        foreach (Belief belief in answer.Best.Concat(answer.Chosen).Concat(answer.Vertices))
        {
            if (plan.FindsBestPath && belief.Proposition is VertexPath)
            {
                output.Write(PathCell(belief.Proposition));
            }

            WriteNumber(belief.Support.Value);
            WriteNumber(belief.Plausibility.Value);
        }
    }

    /// <summary>Writes all cells but the error, for a row whose paths have no values.</summary>
    public void WriteNone(string conflict)
    {
        output.Write(conflict);
        output.Write(new string(',', 1 + _pathColumnCount));
    }

    public void WriteError(string message) => CsvCell.WriteText(output, message);

    private static string PathCell(Proposition path) => $"{PathDisplay.ForCsv(path)},";

    private static List<string> PathColumnNames(BatchPlan plan)
    {
        List<string> names = plan.FindsBestPath ? ["path", "support", "plausibility"] : [];
        foreach (Proposition path in plan.Query.Chosen.Concat(plan.Vertices))
        {
            string suffix = PathDisplay.ForCsv(path).Replace(' ', '_');
            names.Add($"support_{suffix}");
            names.Add($"plausibility_{suffix}");
        }

        return names;
    }
}
