namespace Precalc.Cli;

/// <summary>Evidence as a table: a row for each vertex with its name and p, and a column of doubts for each vertex.</summary>
internal static class TableEvidence
{
    public static Evidence Read(InputFile file, Streams streams)
    {
        using var table = Table.Open(
            file,
            header => CredibilityColumn(header) > 0,
            "JSON in { }, or a header such as vertex,p,A,B,C",
            streams
        );
        int pColumn = CredibilityColumn(table.Header);
        int nameColumn = Array.FindIndex(table.Header, 0, pColumn, name => Table.Key(name) is "vertex" or "name")
            is var found
                and >= 0
            ? found
            : pColumn - 1;
        List<(string Name, double P, double[] Doubts, long Line)> rows = [];
        var vertexOf = new Dictionary<string, int>();
        while (table.Read())
        {
            Row row = table.Row;
            string name = row[nameColumn].Trim().ToString();
            if (table.ShapeError(row) is string error)
            {
                throw file.Error(error);
            }

            if (name.Length == 0 || !vertexOf.TryAdd(name, rows.Count))
            {
                throw file.Error(
                    $"{table.Place(row.Line, nameColumn)}: {(name.Length == 0 ? "the vertex has no name" : $"the name '{name}' is also on line {rows[vertexOf[name]].Line}")}."
                );
            }

            double[] doubts = new double[table.Header.Length];
            for (int column = pColumn + 1; column < doubts.Length; column++)
            {
                doubts[column] =
                    row[column].Trim() is "" or "-" or "–" or "—" ? double.NaN
                    : Cell.TryMass(row[column], out double doubt) ? doubt
                    : throw file.Error($"{table.MassError(row, column)} An empty cell is no doubt.");
            }

            rows.Add(
                (
                    name,
                    Cell.TryMass(row[pColumn], out double p) ? p : throw file.Error(table.MassError(row, pColumn)),
                    doubts,
                    row.Line
                )
            );
        }

        if (rows.Count == 0)
        {
            throw file.Error("the table has a header, but no vertex.");
        }

        int[] columnOf = MatchColumns(
            table,
            pColumn,
            [.. rows.Select(row => row.Name)],
            vertexOf,
            column => rows.Exists(row => !double.IsNaN(row.Doubts[column])),
            file
        );
        var edges = new List<Edge>();
        for (int from = 0; from < rows.Count; from++)
        {
            for (int to = 0; to < rows.Count; to++)
            {
                double doubt = Doubt(from, to);
                if (doubt > 0 && to > from)
                {
                    edges.Add(new Edge(from + 1, to + 1, doubt));
                }
                else if (doubt > 0 && (to == from || doubt != Doubt(to, from)))
                {
                    throw file.Error(
                        $"{table.Place(rows[from].Line, columnOf[to])}: "
                            + (
                                to == from || double.IsNaN(Doubt(to, from))
                                    ? $"there is a doubt from '{rows[from].Name}' to '{rows[to].Name}', but steps only lead forward. Doubts go above the diagonal."
                                    : FormattableString.Invariant(
                                        $"the doubt {doubt} disagrees with {Doubt(to, from)} across the diagonal, on line {rows[to].Line}. Make them equal, or leave this one empty."
                                    )
                            )
                    );
                }
            }
        }

        return Evidence.FromEdges([.. rows.Select(row => row.P)], edges, rows.Select(row => row.Name));

        double Doubt(int from, int to) => columnOf[to] == 0 ? double.NaN : rows[from].Doubts[columnOf[to]];
    }

    private static int CredibilityColumn(string[] header) =>
        header.Length < 2 ? -1 : Array.FindIndex(header, 1, name => Table.Key(name) is "p" or "credibility");

    /// <summary>The column of each vertex. The first may have none, since no step leads to it.</summary>
    private static int[] MatchColumns(
        Table table,
        int pColumn,
        string[] names,
        Dictionary<string, int> vertexOf,
        Func<int, bool> isUsed,
        InputFile file
    )
    {
        int[] columnOf = new int[names.Length];
        for (int column = pColumn + 1; column < table.Header.Length; column++)
        {
            string title = table.Header[column].Trim();
            int vertex = vertexOf.TryGetValue(title, out int exact)
                ? exact
                : Array.FindIndex(names, name => name.Equals(title, StringComparison.OrdinalIgnoreCase));
            if (vertex >= 0 && columnOf[vertex] == 0)
            {
                columnOf[vertex] = column;
            }
            else if (title.Length > 0 || isUsed(column))
            {
                throw file.Error(
                    $"{table.Place(table.HeaderLine, column)}: {(vertex < 0 ? "no row has this name" : "this name is repeated")}. After p, each column is a vertex."
                );
            }
        }

        return Array.IndexOf(columnOf, 0, 1) is var missing and > 0
            ? throw file.Error($"line {table.HeaderLine}: the header has no column for the vertex '{names[missing]}'.")
            : columnOf;
    }
}
