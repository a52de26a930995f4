using Precalc.IO.Tables;

namespace Precalc.IO.Tracks.Reading.Columns;

/// <summary>Finds the column for a role: the one that the caller named, or else the best by its name and contents.</summary>
internal sealed class ColumnFinder(string[] header, RowBuffer rows, IReadOnlyDictionary<ColumnRole, string> named)
{
    /// <summary>The name by which a caller goes without a column.</summary>
    private const string NoneName = "none";

    private const int ColumnsNamed = 30;

    public TableColumn[] All { get; } =
    [.. header.Select((title, index) => new TableColumn(index, new ColumnName(title), rows))];

    /// <summary>Whether the caller has settled a role, if only by going without it.</summary>
    public bool IsSettled(ColumnRole role) => named.ContainsKey(role);

    public TableColumn? Named(ColumnRole role)
    {
        if (!named.TryGetValue(role, out string? title))
        {
            return null;
        }

        // The very name comes first, so that it can tell "ID" from "Id", and find a column that is called "none".
        return Array.Find(All, column => column.Name.Title == title)
            ?? Array.Find(All, column =>
                title != NoneName && TableHeader.Key(column.Name.Title) == TableHeader.Key(title)
            );
    }

    /// <summary>The columns whose names suit a role, the best first.</summary>
    public IEnumerable<(TableColumn Column, int Rank)> Candidates(ColumnRole role) =>
        from column in All
        let rank = KnownColumnNames.Rank(column.Name, role)
        where rank is not null
        orderby rank
        select (column, rank.Value);

    /// <summary>Whether there is a column for a role, by the names alone.</summary>
    public bool MayHave(ColumnRole role) => Named(role) is not null || Candidates(role).Any();

    /// <exception cref="InvalidInputException">Two columns suit it equally well, and differ.</exception>
    public TableColumn? Find(ColumnRole role, Func<TableColumn, bool> hasFittingCells)
    {
        if (IsSettled(role))
        {
            return Named(role);
        }

        (TableColumn Column, int Rank)[] fitting =
        [
            .. Candidates(role).Where(candidate => hasFittingCells(candidate.Column)),
        ];
        if (fitting is not [var best, ..] || best.Rank < KnownColumnNames.Trimmed)
        {
            return fitting.FirstOrDefault().Column;
        }

        TableColumn[] equals = [.. fitting.Where(other => other.Rank == best.Rank).Select(other => other.Column)];
        TableColumn[] inUtc = Array.FindAll(equals, column => column.Name.Has("utc", "gmt"));
        return OnlyOne(role, inUtc.Length > 0 ? inUtc : equals);
    }

    /// <summary>The first of some columns, which must all say the same. Null if there is none.</summary>
    public static TableColumn? OnlyOne(ColumnRole role, TableColumn[] columns) =>
        Array.Find(columns, other => !other.HasSameCellsAs(columns[0])) is TableColumn rival
            ? throw Undecided(role, columns[0], rival)
            : columns.FirstOrDefault();

    public static InvalidInputException Undecided(ColumnRole role, TableColumn one, TableColumn other) =>
        new(
            $"both {one} and {other} may be the {WordFor(role)}, and they differ. Choose one, and {FileAdvice.NameColumn(role)}."
        );

    /// <summary>The first column with one of some names, units and the like aside.</summary>
    public TableColumn? Called(params string[] names) =>
        Array.Find(All, column =>
            (names.Contains(column.Name.Key) || names.Contains(column.Name.Core)) && column.Sample.Length > 0
        );

    /// <summary>Refuses a name that the caller gave and the header lacks.</summary>
    public void CheckNames()
    {
        foreach ((ColumnRole role, string title) in named)
        {
            if (title != NoneName && Named(role) is null)
            {
                throw new InvalidInputException($"there is no column '{title}'. {List()}");
            }
        }
    }

    public InvalidInputException Missing(params ColumnRole[] roles) =>
        new(
            string.Concat(
                roles.Select(role =>
                    $"no column was found for the {WordFor(role)}: {FileAdvice.NameColumn(role)}. And "
                )
            )[..^"And ".Length] + List()
        );

    public string List() =>
        $"The columns are: {string.Join(", ", header.Take(ColumnsNamed).Select(title => Text.Excerpt.Of(title)))}.";

    private static string WordFor(ColumnRole role) =>
        role == ColumnRole.ErrorRadius ? "error radius" : role.ToString().ToLowerInvariant();
}
