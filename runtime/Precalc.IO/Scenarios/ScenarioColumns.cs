using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Scenarios;

/// <summary>Which column of a table of scenarios holds which mass. Immutable and thread-safe.</summary>
internal sealed class ScenarioColumns
{
    private const int MissingMassesNamed = 5;
    private const int NearMissesNamed = 10;

    private readonly TableHeader _header;

    /// <summary>The column of each mass, in the order of <see cref="MassId.All"/>.</summary>
    private readonly int[] _massColumns;

    private ScenarioColumns(TableHeader header, int vertexCount, int[] massColumns)
    {
        _header = header;
        _massColumns = massColumns;
        VertexCount = vertexCount;
        Copy = new TableCopy(
            header.Names,
            isNumber: [.. Enumerable.Range(0, header.Count).Select(massColumns.ToHashSet().Contains)]
        );
    }

    public int VertexCount { get; }

    public int MassCount => _massColumns.Length;

    public TableCopy Copy { get; }

    /// <summary>Whether a row names a mass, at least as well as a rank asks.</summary>
    public static bool IsHeader(string[] names, int rank) => MassColumns(ColumnFinder.OfNames(names), rank).Length > 0;

    /// <summary>
    /// Matches the masses to a header that names at least one. Beside names such as p_1, a name such as "P 3" is of
    /// some other column.
    /// </summary>
    public static ScenarioColumns Find(TableHeader header, InputFile file)
    {
        var finder = new ColumnFinder(header, new RowBuffer());
        TableColumn[] close = MassColumns(finder, Role.Close);
        TableColumn[] masses = close.Length > 0 ? close : MassColumns(finder, Role.Loose);
        Dictionary<MassId, int> columnOf = ReadMassNames(masses, header, file);
        int vertexCount = columnOf.Keys.Max(mass => mass.To);
        CheckNoneMissing(columnOf, vertexCount, header, file);
        WarnOfNearMisses(finder.All.Except(masses), vertexCount, file);

        int[] massColumns = [.. MassId.All(vertexCount).Select(mass => columnOf[mass])];
        return new ScenarioColumns(header, vertexCount, massColumns);
    }

    /// <summary>
    /// Reads a row, and returns its error or null. It stops at an error, and never stores a value that is no mass.
    /// </summary>
    /// <param name="row">A row of this table.</param>
    /// <param name="masses">Takes the masses, in the order of <see cref="MassId.All"/>.</param>
    /// <param name="stride">How far apart they are stored.</param>
    public string? ReadMasses(Row row, Span<double> masses, int stride)
    {
        if (!_header.Fits(row))
        {
            return _header.DescribeMisfitWithSurplus(row);
        }

        for (int i = 0; i < _massColumns.Length; i++)
        {
            int column = _massColumns[i];
            if (!NumberText.TryReadMass(row[column], out double mass))
            {
                return $"{_header.DescribeBadMass(row.Line, column, row[column])}";
            }

            masses[i * stride] = mass;
        }

        return null;
    }

    public Evidence ToEvidence(ReadOnlySpan<double> masses) =>
        Evidence.Create(masses[..VertexCount], masses[VertexCount..]);

    private static TableColumn[] MassColumns(ColumnFinder finder, int rank) =>
        [
            .. finder
                .Candidates(Roles.Mass)
                .Where(candidate => candidate.Rank <= rank)
                .Select(candidate => candidate.Column)
                .Where(Roles.Mass.Holds),
        ];

    private static Dictionary<MassId, int> ReadMassNames(TableColumn[] masses, TableHeader header, InputFile file)
    {
        Dictionary<MassId, int> columnOf = [];
        foreach (TableColumn column in masses)
        {
            try
            {
                if (!columnOf.TryAdd(MassId.Parse(Roles.MassNamedBy(column.Name)!), column.Index))
                {
                    throw new InvalidInputException("This column is repeated.");
                }
            }
            catch (InvalidInputException e)
            {
                throw file.Error(header.ProblemAt(header.Line, column.Index, e.Message));
            }
        }

        return columnOf;
    }

    private static void CheckNoneMissing(
        Dictionary<MassId, int> columnOf,
        int vertexCount,
        TableHeader header,
        InputFile file
    )
    {
        // One mistyped name such as p_99999 leaves billions missing, so they are not counted.
        IEnumerable<MassId> allMissing = MassId.All(vertexCount).Where(mass => !columnOf.ContainsKey(mass));
        MassId[] missing = [.. allMissing.Take(MissingMassesNamed + 1)];
        if (missing.Length == 0)
        {
            return;
        }

        string named = string.Join(", ", missing.Take(MissingMassesNamed));
        string more = missing.Length > MissingMassesNamed ? " and more" : "";
        string cause = $"{vertexCount} vertices need a column for every mass, and these are missing: {named}{more}.";
        throw file.Error(new InputProblem(cause) { Place = new(Line: header.Line) });
    }

    /// <summary>A near miss looks as if it were meant to be a mass, as p3 and q12 do.</summary>
    private static void WarnOfNearMisses(IEnumerable<TableColumn> others, int vertexCount, InputFile file)
    {
        string[] nearMisses = [.. others.Select(column => column.Name).Where(IsNearMiss).Select(name => name.Title)];
        if (nearMisses.Length > 0)
        {
            string named = string.Join(", ", nearMisses.Take(NearMissesNamed));
            file.Warn(
                new(
                    $"Masses are named as in p_3 and q_1to3, so there are {vertexCount} vertices, and these columns are only copied: {named}."
                )
            );
        }

        static bool IsNearMiss(ColumnName name) =>
            Roles.MassNamedBy(name) is not null || name.Words is ["q", [>= '0' and <= '9', _, ..]];
    }
}
