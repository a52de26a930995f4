using System.Globalization;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>
/// Results as CSV: a path, and then its support, its plausibility and the conflict in each form that is needed. No text
/// of the user's gets here, so no cell needs quotes.
/// </summary>
internal static class ReportCsv
{
    private static readonly string[] Quantities = ["support", "plausibility", "conflict"];

    public static void Write(Report report, TextWriter output)
    {
        List<Form> forms = ChooseForms([report.Answer]);
        output.WriteLine(HeaderOf(forms));
        WriteRows(report, forms, ending: "", output);
    }

    /// <summary>The rows of each object in turn, with three more columns.</summary>
    public static void WriteObjects(Partition partition, Report[] reports, TextWriter output)
    {
        List<Form> forms = ChooseForms([.. reports.Select(report => report.Answer)]);
        string ofWhole = $"{Number(partition.Metaconflict.Value)},{(partition.IsProven ? "true" : "false")}";
        output.WriteLine($"{HeaderOf(forms)},object,metaconflict,proven");
        foreach ((int index, Report report) in reports.Index())
        {
            WriteRows(report, forms, ending: $",{index + 1},{ofWhole}", output);
        }
    }

    private static string HeaderOf(List<Form> forms) =>
        $"path,{string.Join(',', forms.SelectMany(form => Quantities.Select(quantity => quantity + form.Suffix)))}";

    private static void WriteRows(Report report, List<Form> forms, string ending, TextWriter output)
    {
        Estimate conflict = report.Answer.Conflict;
        bool hasRows = false;
        foreach (Belief belief in report.Results())
        {
            WriteCells(
                PathDisplay.ForCsv(belief.Proposition),
                [belief.Support, belief.Plausibility, conflict],
                forms,
                output
            );
            output.WriteLine(ending);
            hasRows = true;
        }

        // The conflict needs a row to stand in.
        if (!hasRows)
        {
            WriteCells(path: "", [null, null, conflict], forms, output);
            output.WriteLine(ending);
        }
    }

    private static List<Form> ChooseForms(Answer[] answers)
    {
        // The list of all paths streams, so it cannot be looked at beforehand.
        List<Estimate> known = [.. answers.SelectMany(answer => new[] { answer.Conflict, answer.Normalizer })];
        foreach (
            Belief belief in answers.SelectMany(answer => answer.Chosen.Concat(answer.Best).Concat(answer.Vertices))
        )
        {
            known.Add(belief.Support);
            known.Add(belief.Plausibility);
        }

        List<Form> forms = [new("", value => Number(value.Value))];
        if (answers[0].Conflict.Fraction is not null)
        {
            forms.Add(new Form("Exact", value => value.Fraction ?? ""));
        }

        if (known.Exists(value => !value.IsExact))
        {
            forms.Add(new Form("Low", value => Number(value.Low)));
            forms.Add(new Form("High", value => Number(value.High)));
        }

        if (known.Exists(Underflows))
        {
            forms.Add(new Form("Log", value => double.IsFinite(value.Log) ? Number(value.Log) : ""));
        }

        return forms;
    }

    /// <summary>Whether a value is above 0, but too small for a double to keep its digits.</summary>
    private static bool Underflows(Estimate value) => !double.IsNormal(value.Value) && !double.IsInfinity(value.Log);

    private static void WriteCells(string path, Estimate?[] values, List<Form> forms, TextWriter output)
    {
        output.Write(path);
        foreach (Form form in forms)
        {
            foreach (Estimate? value in values)
            {
                output.Write(',');
                output.Write(value is null ? "" : form.Cell(value));
            }
        }
    }

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>One way to give a value, and what it adds to the name of a column.</summary>
    private sealed record Form(string Suffix, Func<Estimate, string> Cell);
}
