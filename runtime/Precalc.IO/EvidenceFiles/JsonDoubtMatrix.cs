using System.Text.Json;

namespace Precalc.IO.EvidenceFiles;

/// <summary>
/// Doubts as rows of numbers, in which row i leads from vertex i. In a triangle it holds only the steps to later
/// vertices, and the last row, being empty, may be left out. In a full matrix it has a cell for every vertex.
/// </summary>
internal static class JsonDoubtMatrix
{
    public static List<Edge> Read(JsonElement[] items, int n)
    {
        JsonElement[][] rows = ReadRows(items, n);
        bool isFull = rows.Length == n && rows[0].Length == n;

        List<Edge> edges = [];
        for (int from = 1; from <= rows.Length; from++)
        {
            JsonElement[] row = rows[from - 1];
            int firstVertex = isFull ? 1 : from + 1;
            int expectedLength = n - firstVertex + 1;
            if (row.Length != expectedLength)
            {
                throw new InvalidInputException(
                    $"Row {from} of q has {row.Length} values, but it needs {expectedLength}."
                );
            }

            for (int to = firstVertex; to <= from; to++)
            {
                CheckBackwardCell(rows, from, to);
            }

            for (int to = from + 1; to <= n; to++)
            {
                edges.Add(ReadEdge(row[to - firstVertex], from, to));
            }
        }

        return edges;
    }

    private static JsonElement[][] ReadRows(JsonElement[] items, int n)
    {
        if (items is [{ ValueKind: JsonValueKind.Number }, ..])
        {
            throw new InvalidInputException(
                "Row 1 of q must be a list in [ ]. Give the doubts from each vertex a list of their own, as in [[0.2, 0.4], [0.3]]."
            );
        }

        var rows = new JsonElement[items.Length][];
        for (int i = 0; i < items.Length; i++)
        {
            rows[i] = JsonValues.Items(items[i], $"Row {i + 1} of q");
        }

        if (rows.Length != n && rows.Length != n - 1)
        {
            int triangleRows = Math.Max(n - 1, 0);
            throw new InvalidInputException(
                $"q has {rows.Length} rows, but {n} vertices need {triangleRows}, or {n} as a full matrix."
            );
        }

        return rows;
    }

    private static Edge ReadEdge(JsonElement cell, int from, int to)
    {
        // There may be millions of cells, so the name of the place is made only for an error.
        if (cell.ValueKind != JsonValueKind.Number)
        {
            throw JsonValues.Mismatch($"q_{from}to{to}", "a number", cell);
        }

        return new Edge(from, to, cell.GetDouble());
    }

    /// <summary>On and below the diagonal of a full matrix, a cell must say nothing new.</summary>
    private static void CheckBackwardCell(JsonElement[][] rows, int from, int to)
    {
        JsonElement cell = rows[from - 1][to - 1];
        if (cell.ValueKind == JsonValueKind.Null)
        {
            return;
        }

        string place = $"Row {from}, column {to} of q";
        double doubt = JsonValues.Number(cell, place);
        bool isMirror = to < from && doubt == rows[to - 1][from - 1].GetDouble();
        if (doubt != 0 && !isMirror)
        {
            throw new InvalidInputException(
                $"{place} is {cell}, but steps only lead forward. "
                    + "Use 0 or null there, or mirror the value above the diagonal."
            );
        }
    }
}
