using System.Text.RegularExpressions;
using Precalc.IO.Files;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Scenarios;

/// <summary>Which column of a table of scenarios holds which mass. Immutable and thread-safe.</summary>
internal sealed partial class ScenarioColumns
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
        Copy = new TableCopy(header.Names, isNumber: Array.ConvertAll(header.Names, IsMassName));
    }

    public int VertexCount { get; }

    public int MassCount => _massColumns.Length;

    public TableCopy Copy { get; }

    public static bool IsMassName(string name) => MassName().IsMatch(name);

    /// <summary>Matches the masses to a header that names at least one.</summary>
    public static ScenarioColumns Find(TableHeader header, InputFile file, Action<string>? warn)
    {
        Dictionary<MassId, int> columnOf = ReadMassNames(header, file);
        int vertexCount = columnOf.Keys.Max(mass => mass.To);
        CheckNoneMissing(columnOf, vertexCount, header, file);
        WarnOfNearMisses(header, vertexCount, warn);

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
                return _header.DescribeBadMass(row, column);
            }

            masses[i * stride] = mass;
        }

        return null;
    }

    public Evidence ToEvidence(ReadOnlySpan<double> masses) =>
        Evidence.Create(masses[..VertexCount], masses[VertexCount..]);

    private static Dictionary<MassId, int> ReadMassNames(TableHeader header, InputFile file)
    {
        Dictionary<MassId, int> columnOf = [];
        for (int column = 0; column < header.Count; column++)
        {
            try
            {
                AddIfMass(columnOf, header.Names[column], column);
            }
            catch (InvalidInputException e)
            {
                throw file.Error($"{header.Place(header.Line, column)}: {e.Message}");
            }
        }

        return columnOf;
    }

    private static void AddIfMass(Dictionary<MassId, int> columnOf, string name, int column)
    {
        if (IsMassName(name) && !columnOf.TryAdd(MassId.Parse(name), column))
        {
            throw new InvalidInputException("This column is repeated.");
        }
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
        throw file.Error(
            $"line {header.Line}: {vertexCount} vertices need a column for every mass, "
                + $"and these are missing: {named}{more}."
        );
    }

    private static void WarnOfNearMisses(TableHeader header, int vertexCount, Action<string>? warn)
    {
        string[] nearMisses = Array.FindAll(header.Names, IsNearMiss);
        if (nearMisses.Length > 0)
        {
            string named = string.Join(", ", nearMisses.Take(NearMissesNamed));
            warn?.Invoke(
                $"Masses are named as in p_3 and q_1to3, so there are {vertexCount} vertices, "
                    + $"and these columns are only copied: {named}."
            );
        }
    }

    /// <summary>Whether a name is not that of a mass, but looks as if it were meant to be.</summary>
    private static bool IsNearMiss(string name) => !IsMassName(name) && LooseMassName().IsMatch(TableHeader.Key(name));

    [GeneratedRegex(@"\A\s*(p_[0-9]+|q_[0-9]+to[0-9]+)\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex MassName();

    [GeneratedRegex(@"\A(p[0-9]+|q[0-9]+(to)?[0-9]+)\z")]
    private static partial Regex LooseMassName();
}
