using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Columns;

/// <summary>Gives the roles of one table their columns.</summary>
/// <remarks>
/// A column that the caller named has its role from the start. Any other role gets the free column with the best name, among
/// the columns whose contents suit it. A column that has been taken is free for no other role. Two columns that suit a role
/// equally well and differ refuse the file, so their order never decides in silence.
/// </remarks>
internal sealed class ColumnFinder
{
    /// <summary>The name by which a caller goes without a column.</summary>
    private const string NoneName = "none";

    private const int ColumnsNamed = 30;

    /// <summary>The roles that the caller has settled, each with its column or with null.</summary>
    private readonly Dictionary<Role, TableColumn?> _named = [];

    private readonly Dictionary<TableColumn, Role> _taken = [];
    private readonly Dictionary<TableColumn, (TableColumn Other, Role For)> _rivals = [];
    private readonly TableColumn _empty;

    public ColumnFinder(TableHeader header, RowBuffer rows, IReadOnlyDictionary<ColumnRole, string>? named = null)
    {
        Header = header;
        All = [.. Enumerable.Range(0, header.Count).Select(index => new TableColumn(index, this, rows))];
        _empty = new TableColumn(-1, this, rows);
        foreach (Role role in Roles.All)
        {
            if (role.Option is not null && named?.GetValueOrDefault(role.Option.Role) is string title)
            {
                Settle(role, title);
            }
        }
    }

    public TableHeader Header { get; }

    public TableColumn[] All { get; }

    public Findings Findings { get; } = new();

    /// <summary>The columns that have no role yet.</summary>
    public IEnumerable<TableColumn> Free => All.Where(column => !_taken.ContainsKey(column));

    /// <summary>A finder of names alone, for telling whether a row is the header.</summary>
    public static ColumnFinder OfNames(string[] names, IReadOnlyDictionary<ColumnRole, string>? named = null) =>
        new(new TableHeader(names, Line: 0, IsCommaSeparated: false), new RowBuffer(), named);

    /// <summary>Whether the caller has settled a role, if only by going without it.</summary>
    public bool IsSettled(Role role) => _named.ContainsKey(role);

    public TableColumn? Named(Role role) => _named.GetValueOrDefault(role);

    public bool Has(TableColumn column, Role role) => _taken.GetValueOrDefault(column) == role;

    public bool HasTaken(Role role) => _taken.ContainsValue(role);

    public bool HasTitle(string title) =>
        All.Any(column =>
            UnicodeForms.Key(column.Name.Title).Equals(UnicodeForms.Key(title), StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether there is a column for a role, by the names alone.</summary>
    public bool MayHave(Role role) => Named(role) is not null || Candidates(role).Any();

    /// <summary>The free columns whose names suit a role, the best first.</summary>
    public IEnumerable<(TableColumn Column, int Rank)> Candidates(Role role) =>
        from column in Free
        let rank = role.RankOf(column.Name)
        where rank is not null
        orderby rank
        select (column, rank.Value);

    /// <summary>The column for a role, which stays free.</summary>
    /// <param name="role">What it is for.</param>
    /// <param name="holds">A test of the contents, in place of the role's own.</param>
    public TableColumn? Find(Role role, Func<TableColumn, bool>? holds = null)
    {
        if (IsSettled(role))
        {
            return Named(role);
        }

        IEnumerable<TableColumn>? best = Candidates(role)
            .GroupBy(candidate => candidate.Rank, candidate => candidate.Column)
            .Select(equals => equals.Where(holds ?? role.Holds))
            .FirstOrDefault(fitting => fitting.Any());
        return OneOf(best ?? [], role);
    }

    /// <summary>One of some equal columns, or null. If another of them differs, taking the result reports that.</summary>
    public TableColumn? OneOf(IEnumerable<TableColumn> columns, Role role)
    {
        TableColumn[] equals = [.. columns];
        TableColumn[] preferred = Array.FindAll(equals, column => column.Name.Has(role.Preferred));
        TableColumn[] left = preferred.Length > 0 ? preferred : equals;
        if (Array.Find(left, other => !other.HasSameCellsAs(left[0])) is TableColumn rival)
        {
            _rivals[left[0]] = (rival, role);
        }

        return left.FirstOrDefault();
    }

    /// <summary>Finds the column for a role, and gives it that role.</summary>
    public TableColumn? Take(Role role) => Find(role) is TableColumn column ? Give(column, role) : null;

    /// <summary>Gives a role to every free column that suits it.</summary>
    public TableColumn[] TakeAll(Role role) =>
        [
            .. Candidates(role)
                .Select(candidate => candidate.Column)
                .Where(role.Holds)
                .Select(column => Give(column, role)),
        ];

    public TableColumn Give(TableColumn column, Role role)
    {
        if (_rivals.Remove(column, out var rival))
        {
            ReportRivals(rival.For, column, rival.Other);
        }

        _taken[column] = role;
        return column;
    }

    public void ReportRivals(Role role, TableColumn taken, TableColumn other)
    {
        string cause = $"both {taken} and {other} may be the {role.Title}, and they differ.";
        if (role.IsMinor || taken.Name.Key == other.Name.Key)
        {
            Findings.Warn($"Column {taken.Index + 1} is taken, though {cause}");
        }
        else if (role.Option is null)
        {
            Findings.Refuse(cause, $"Keep one such column.");
        }
        else
        {
            Findings.Refuse(cause, $"Choose one, and name it with {role.Option.Setting}.");
        }
    }

    /// <summary>Refuses the file for the lack of a column, and gives an empty column to go on with.</summary>
    public TableColumn Missing(Role role)
    {
        if (role.Option is null)
        {
            Findings.Refuse($"no column is called '{role.Title}'. {List()}");
        }
        else
        {
            Findings.Refuse(
                $"no column was found for the {role.Title}:",
                $"name it with {role.Option.Setting}. {List()}"
            );
        }

        return _empty;
    }

    /// <summary>Words each column that was taken for a role which the table shows.</summary>
    public IEnumerable<string> DescribeTaken() =>
        from role in Roles.All
        where role.Shown is not null
        from column in All
        where Has(column, role)
        select $"{role.Title} {role.Shown!(column)}";

    private void Settle(Role role, string title)
    {
        // The very name comes first, so that it can tell "ID" from "Id", and find a column that is called "none".
        TableColumn? column = Array.Find(All, column => column.Name.Title == title)
            ?? Array.Find(All, column =>
                title != NoneName && TableHeader.Key(column.Name.Title) == TableHeader.Key(title)
            );
        if (column is null && title != NoneName)
        {
            Findings.Refuse($"there is no column '{title}'. {List()}");
            return;
        }

        // The id only groups the rows. It stays free for now, so that a date which is named as the id still gives the time.
        _named[role] = column is null || role == Roles.Id ? column : Give(column, role);
    }

    private string List() =>
        $"The columns are: {string.Join(", ", Header.Names.Take(ColumnsNamed).Select(title => Excerpt.Of(title)))}.";
}
