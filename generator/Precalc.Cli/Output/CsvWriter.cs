using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>A path is its vertex numbers with spaces between, so no text of the user's gets here and no field needs quotes.</summary>
internal static class CsvWriter
{
    public static string Spell(Proposition proposition) => $"{proposition}".Replace(',', ' ');

    /// <summary>Refuses a name that promises another format than will be written.</summary>
    public static string? CheckName(string? path, params string[] alsoRefused) =>
        Path.GetExtension(path)?.ToLowerInvariant() is string ending
        && (ending is ".xlsx" or ".xls" || alsoRefused.Contains(ending))
            ? throw new InvalidInputException(
                $"Cannot write '{path}': this command does not write {ending} files. End the name in .csv."
            )
            : path;

    public static void Write(Report report, TextWriter output)
    {
        Answer answer = report.Answer;
        Estimate[] known =
        [
            answer.Conflict,
            answer.Normalizer,
            .. answer
                .Chosen.Concat(answer.Best)
                .Concat(answer.Vertices)
                .SelectMany(belief => new[] { belief.Support, belief.Plausibility }),
        ];
        List<(string Suffix, Func<Estimate, object?> Cell)> columns = [("", value => value.Value)];
        columns.AddRange(report.HasFractions ? [("Exact", value => value.Fraction)] : []);
        columns.AddRange(
            known.All(value => value.IsExact) ? [] : [("Low", value => value.Low), ("High", value => value.High)]
        );
        columns.AddRange(
            known.All(value => double.IsNormal(value.Value) || double.IsInfinity(value.Log))
                ? []
                : [("Log", value => double.IsFinite(value.Log) ? value.Log : null)]
        );

        output.WriteLine(
            $"path,{string.Join(',', columns.SelectMany(column => ((string[])["support", "plausibility", "conflict"]).Select(name => name + column.Suffix)))}"
        );
        bool isEmpty = true;
        foreach (Belief belief in report.Sections().SelectMany(section => section.Results))
        {
            WriteRow(Spell(belief.Proposition), belief.Support, belief.Plausibility, answer.Conflict);
            isEmpty = false;
        }

        if (isEmpty)
        {
            WriteRow("", null, null, answer.Conflict);
        }

        void WriteRow(string path, params Estimate?[] values) =>
            output.WriteLine(
                $"{path},{string.Join(',', columns.SelectMany(column => values.Select(value => FormattableString.Invariant($"{(value is null ? null : column.Cell(value))}"))))}"
            );
    }
}
