using System.Text.RegularExpressions;

namespace Precalc.Cli;

/// <summary>Which column of a batch holds which mass.</summary>
internal sealed partial class BatchLayout
{
    public BatchLayout(Table table, InputFile file)
    {
        Table = table;
        var columnOf = new Dictionary<MassId, int>();
        foreach ((int column, string name) in table.Header.Index().Where(entry => IsMass(entry.Item)))
        {
            try
            {
                _ = columnOf.TryAdd(MassId.Parse(name), column)
                    ? 0
                    : throw new InvalidInputException("This column is repeated.");
            }
            catch (InvalidInputException e)
            {
                throw file.Error($"{table.Place(table.HeaderLine, column)}: {e.Message}");
            }
        }

        VertexCount = columnOf.Keys.Max(mass => mass.To);
        MassId[] missing = [.. MassId.All(VertexCount).Where(mass => !columnOf.ContainsKey(mass)).Take(6)];
        if (missing.Length > 0)
        {
            throw file.Error(
                $"line {table.HeaderLine}: {VertexCount} vertices need a column for every mass, and these are missing: {string.Join(", ", missing.Take(5))}{(missing.Length > 5 ? " and more" : "")}."
            );
        }

        Columns = [.. MassId.All(VertexCount).Select(mass => columnOf[mass])];
        Copy = new TableCopy(table.Header, Array.ConvertAll(table.Header, IsMass));
    }

    /// <summary>Columns that are only copied, but look as if they were meant as masses.</summary>
    public IEnumerable<string> NearMisses =>
        Table.Header.Where(name => !IsMass(name) && LooseMassName().IsMatch(Table.Key(name)));

    public Table Table { get; }

    public int VertexCount { get; }

    /// <summary>The column of each mass, in the order of <see cref="MassId.All"/>.</summary>
    public int[] Columns { get; }

    public TableCopy Copy { get; }

    public static bool IsMass(string name) => MassName().IsMatch(name);

    [GeneratedRegex(@"\A\s*(p_[0-9]+|q_[0-9]+to[0-9]+)\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex MassName();

    [GeneratedRegex(@"\A(p[0-9]+|q[0-9]+(to)?[0-9]+)\z")]
    private static partial Regex LooseMassName();
}
