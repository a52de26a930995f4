using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Workbooks;

namespace Precalc.IO.EvidenceFiles;

/// <summary>
/// Evidence as a table: a row for each vertex with its name and p, and a column of doubts for each vertex.
/// The columns may come in any order, and are known by the names in the rows. So all rows are read first, then the
/// columns are matched to them, and only then do the cells become edges. Vertices count from 0 in this file.
/// </summary>
internal sealed class TableEvidence
{
    /// <summary>An empty cell. It is no doubt, like 0, but does not contradict its mirror in the same words.</summary>
    private const double Empty = double.NaN;

    /// <summary>The column of a vertex that has none.</summary>
    private const int NoColumn = -1;

    /// <summary>Enough to choose the columns by. A large table is never held as text.</summary>
    private const int RowsAtOnce = 20;

    private readonly InputFile _file;
    private readonly TableHeader _header;
    private readonly int _credibilityColumn;
    private readonly int _nameColumn;
    private readonly List<VertexRow> _vertices = [];
    private readonly Dictionary<string, int> _vertexByName = [];

    /// <summary>Cells that are no mass. Whether that matters depends on their columns, which are known last.</summary>
    private readonly List<OddCell> _oddCells = [];

    private readonly HashSet<int> _columnsWithMasses = [];

    private TableEvidence(InputFile file, ColumnFinder finder)
    {
        _file = file;
        _header = finder.Header;

        // A vertex may be called P, and have a column too.
        Role role = Roles.VertexCredibility;
        TableColumn? ofNoVertex = finder.Find(role, column =>
            !finder.All.Any(other => other.Sample.Contains(column.Name.Title))
        );
        TableColumn credibility = finder.Give(ofNoVertex ?? finder.Find(role)!, role);
        TableColumn names = finder.Take(Roles.Vertex) ?? credibility.Beside(-1) ?? finder.Missing(Roles.Vertex);
        (_credibilityColumn, _nameColumn) = (credibility.Index, names.Index);
    }

    private IEnumerable<int> OtherColumns =>
        Enumerable.Range(0, _header.Count).Where(column => column != _credibilityColumn && column != _nameColumn);

    public static Evidence Read(InputFile file)
    {
        using Table table = new TableFinder(file).Open(
            "JSON in { }, or a header such as vertex,p,A,B,C",
            names => ColumnFinder.OfNames(names.Length > 1 ? names[1..] : []).MayHave(Roles.VertexCredibility),
            names => names.Length > 1 && ColumnFinder.OfNames(names).MayHave(Roles.VertexCredibility)
        );
        RowBuffer firstRows = table.ReadRows(RowsAtOnce);
        if (firstRows.Count == 0)
        {
            throw file.Error("the table has a header, but no vertex.");
        }

        var finder = new ColumnFinder(table.Header, firstRows);
        var reader = new TableEvidence(file, finder);
        finder.Findings.Report(file);
        return reader.ReadEvidence(table, firstRows);
    }

    private static Dictionary<int, int> VerticesByColumn(int[] columnOf) =>
        Enumerable
            .Range(0, columnOf.Length)
            .Where(vertex => columnOf[vertex] != NoColumn)
            .ToDictionary(vertex => columnOf[vertex]);

    private Evidence ReadEvidence(Table table, RowBuffer firstRows)
    {
        for (RowBuffer rows = firstRows; rows.Count > 0; rows = table.ReadRows(RowsAtOnce))
        {
            for (int row = 0; row < rows.Count; row++)
            {
                AddVertex(rows[row]);
            }
        }

        int[] columnOf = MatchColumns();
        CheckMergedCells(table.Merged, columnOf);
        List<Edge> edges = ReadEdges(columnOf);
        double[] credibilities = [.. _vertices.Select(vertex => vertex.Credibility)];
        return Evidence.FromEdges(credibilities, edges, _vertices.Select(vertex => vertex.Name));
    }

    private void AddVertex(Row row)
    {
        if (!_header.Fits(row))
        {
            throw _file.Error(_header.DescribeMisfit(row));
        }

        string name = ReadName(row);
        Dictionary<int, double> doubts = [];
        foreach (int column in OtherColumns)
        {
            ReadDoubt(row, column, doubts);
        }

        if (!NumberText.TryReadMass(row[_credibilityColumn], out double credibility))
        {
            throw _file.Error(_header.DescribeBadMass(row.Line, _credibilityColumn, row[_credibilityColumn]));
        }

        _vertexByName.Add(UnicodeForms.Key(name), _vertices.Count);
        _vertices.Add(new VertexRow(name, credibility, doubts, row.Line));
    }

    private string ReadName(Row row)
    {
        string name = row[_nameColumn].Trim().ToString();
        if (name.Length == 0)
        {
            throw ErrorAt(row.Line, _nameColumn, "the vertex has no name.");
        }

        if (_vertexByName.TryGetValue(UnicodeForms.Key(name), out int earlier))
        {
            throw ErrorAt(row.Line, _nameColumn, $"the name '{name}' is also on line {_vertices[earlier].Line}.");
        }

        return name;
    }

    private void ReadDoubt(Row row, int column, Dictionary<int, double> doubts)
    {
        if (row[column].Trim() is "" or "-" or "–" or "—")
        {
            return;
        }

        if (NumberText.TryReadMass(row[column], out double doubt))
        {
            doubts[column] = doubt;
            _columnsWithMasses.Add(column);
            return;
        }

        bool isMissing = MissingValue.Matches(row[column]);
        _oddCells.Add(new OddCell(_vertices.Count, column, isMissing, new string(row[column].Trim())));
    }

    /// <summary>R and others write NA where no step leads. Anywhere else it would be a doubt that is not known.</summary>
    private void CheckOddCells(int[] columnOf)
    {
        Dictionary<int, int> vertexOf = VerticesByColumn(columnOf);
        foreach ((int from, int column, bool isMissing, string text) in _oddCells)
        {
            if (vertexOf.TryGetValue(column, out int to) && !(isMissing && to <= from))
            {
                throw _file.Error(
                    _header.DescribeBadMass(_vertices[from].Line, column, text) with
                    {
                        Remedies = [$"An empty cell is no doubt."],
                    }
                );
            }
        }
    }

    /// <summary>A doubt that is merged over several steps may be meant for all of them, or for the first.</summary>
    private void CheckMergedCells(IReadOnlyList<MergedCells> merged, int[] columnOf)
    {
        foreach (MergedCells cells in merged.Where(cells => cells.FirstRow > _header.Line))
        {
            VertexRow[] rows =
            [
                .. _vertices.Where(vertex => vertex.Line >= cells.FirstRow && vertex.Line <= cells.LastRow),
            ];
            int columnCount = columnOf
                .Append(_credibilityColumn)
                .Count(column => column >= cells.FirstColumn && column <= cells.LastColumn);
            if (
                rows.Length * columnCount > 1
                && (
                    cells.FirstColumn == _credibilityColumn
                    || rows[0].DoubtByColumn.GetValueOrDefault(cells.FirstColumn) > 0
                )
            )
            {
                throw ErrorAt(
                    cells.FirstRow,
                    cells.FirstColumn,
                    $"the cells {cells.Name} are merged. Unmerge them, and give each step its own doubt."
                );
            }
        }
    }

    /// <summary>The column of each vertex.</summary>
    private int[] MatchColumns()
    {
        int[] columnOf = new int[_vertices.Count];
        Array.Fill(columnOf, NoColumn);
        HashSet<int> withText = [.. _oddCells.Where(cell => !cell.IsMissing).Select(cell => cell.Column)];
        List<FilePlace> remarks = [];
        foreach (int column in OtherColumns)
        {
            string title = _header.Names[column].Trim();
            int vertex = title.Length == 0 ? -1 : FindVertex(title);

            // What stands before p is about the vertex, such as its time or its number.
            if (vertex < 0 && column < _credibilityColumn)
            {
                continue;
            }

            // Spreadsheets often save columns that have neither a name nor a value.
            if (vertex < 0 && (withText.Contains(column) || !_columnsWithMasses.Contains(column)))
            {
                remarks.AddRange(
                    title.Length > 0 || withText.Contains(column) ? [_header.Place(_header.Line, column)] : []
                );
                continue;
            }

            if (vertex < 0 || columnOf[vertex] > _credibilityColumn)
            {
                string cause = vertex < 0 ? "no row has this name" : "this name is repeated";
                throw ErrorAt(_header.Line, column, $"{cause}. After p, each column is a vertex.");
            }

            columnOf[vertex] = column;
        }

        // The first vertex needs no column, since no step leads to it.
        int missing = Array.IndexOf(columnOf, NoColumn, startIndex: 1);
        if (missing >= 0)
        {
            throw _file.Error(
                new InputProblem($"the header has no column for the vertex '{_vertices[missing].Name}'.")
                {
                    Place = new(Line: _header.Line),
                }
            );
        }

        CheckOddCells(columnOf);
        remarks.ForEach(place =>
            _file.Warn(
                new("no vertex has this name, so the column is taken as remarks and ignored.")
                {
                    Place = place with { File = _file.Name },
                }
            )
        );
        return columnOf;
    }

    /// <summary>The vertex of that very name, else the first that differs only in case, else −1.</summary>
    private int FindVertex(string name)
    {
        if (_vertexByName.TryGetValue(UnicodeForms.Key(name), out int exact))
        {
            return exact;
        }

        return _vertices.FindIndex(vertex => vertex.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private List<Edge> ReadEdges(int[] columnOf)
    {
        List<Edge> edges = [];
        Dictionary<int, int> vertexOf = VerticesByColumn(columnOf);
        for (int from = 0; from < _vertices.Count; from++)
        {
            foreach ((int column, double doubt) in _vertices[from].DoubtByColumn)
            {
                if (doubt == 0 || !vertexOf.TryGetValue(column, out int to))
                {
                    continue;
                }

                if (to > from)
                {
                    edges.Add(new Edge(from + 1, to + 1, doubt));
                }
                else
                {
                    CheckMirrored(from, to, doubt, columnOf);
                }
            }
        }

        return edges;
    }

    /// <summary>A doubt that does not lead forward is allowed only as a copy of the one across the diagonal.</summary>
    private void CheckMirrored(int from, int to, double doubt, int[] columnOf)
    {
        VertexRow row = _vertices[from];
        VertexRow mirrorRow = _vertices[to];
        double mirror = to == from ? Empty : DoubtAt(to, columnOf[from]);
        if (mirror is Empty)
        {
            string cause = $"there is a doubt from '{row.Name}' to '{mirrorRow.Name}', but steps only lead forward.";
            throw ErrorAt(row.Line, columnOf[to], $"{cause} Doubts go above the diagonal.");
        }

        if (mirror != doubt)
        {
            string cause = FormattableString.Invariant(
                $"the doubt {doubt} disagrees with {mirror} across the diagonal, on line {mirrorRow.Line}."
            );
            throw ErrorAt(row.Line, columnOf[to], $"{cause} Make them equal, or leave this one empty.");
        }
    }

    private double DoubtAt(int vertex, int column) => _vertices[vertex].DoubtByColumn.GetValueOrDefault(column, Empty);

    private InvalidInputException ErrorAt(long line, int column, string cause) =>
        _file.Error(_header.ProblemAt(line, column, cause));

    private sealed record VertexRow(string Name, double Credibility, Dictionary<int, double> DoubtByColumn, long Line);

    private readonly record struct OddCell(int Vertex, int Column, bool IsMissing, string Text);
}
