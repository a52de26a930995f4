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
        Estimate conflict = report.Answer.Conflict;
        List<Form> forms = ChooseForms(report.Answer);
        IEnumerable<string> names = forms.SelectMany(form => Quantities.Select(quantity => quantity + form.Suffix));
        output.WriteLine($"path,{string.Join(',', names)}");

        bool hasRows = false;
        foreach (Belief belief in report.Results())
        {
            WriteRow(
                PathDisplay.ForCsv(belief.Proposition),
                [belief.Support, belief.Plausibility, conflict],
                forms,
                output
            );
            hasRows = true;
        }

        // The conflict needs a row to stand in.
        if (!hasRows)
        {
            WriteRow(path: "", [null, null, conflict], forms, output);
        }
    }

    private static List<Form> ChooseForms(Answer answer)
    {
        // The list of all paths streams, so it cannot be looked at beforehand.
        List<Estimate> known = [answer.Conflict, answer.Normalizer];
        foreach (Belief belief in answer.Chosen.Concat(answer.Best).Concat(answer.Vertices))
        {
            known.Add(belief.Support);
            known.Add(belief.Plausibility);
        }

        List<Form> forms = [new("", value => Number(value.Value))];
        if (answer.Conflict.Fraction is not null)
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

    private static void WriteRow(string path, Estimate?[] values, List<Form> forms, TextWriter output)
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

        output.WriteLine();
    }

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>One way to give a value, and what it adds to the name of a column.</summary>
    private sealed record Form(string Suffix, Func<Estimate, string> Cell);
}
