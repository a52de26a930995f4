using System.Text;
using Fractions;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas;

/// <summary>
/// Prints one node of a <see cref="ReadingForm"/>: with its parts as text or LaTeX, or without them on one line.
/// </summary>
internal sealed class FormulaText(ReadingForm form, int root, int vertexCount)
{
    /// <summary>Python's parser, and so SymPy, runs out of stack on sums of about 3,000 terms.</summary>
    private const int MaxMonomials = 2_500;

    private const int MaxSymbols = 20_000;

    /// <summary>A longer sum has each term on a line of its own.</summary>
    private const int LineWidth = 100;

    private const string LatexLineBreak = " \\\\\n";

    private readonly MassId[] _masses = [.. MassId.All(vertexCount)];

    public string Text(string title)
    {
        FormulaPrinter printer = Printer(mass => $"{mass}", part => part.PlainName, times: "*");
        List<string> lines = [Equation(title, root)];
        foreach ((int node, Part part) in UsedParts())
        {
            lines.AddRange("", $"# The probability that {part.Meaning}.", Equation(part.PlainName, node));
        }

        return string.Join('\n', lines);

        string Equation(string name, int node)
        {
            string plus = printer.Define(node).Length > LineWidth ? "\n    + " : " + ";
            return $"{name} = {string.Join(plus, printer.Terms(node))}";
        }
    }

    public string Latex(string title)
    {
        FormulaPrinter printer = Printer(LatexName, part => part.LatexName, times: " ");
        List<string> rows = [Equation(title, root)];
        foreach ((int node, Part part) in UsedParts())
        {
            rows.AddRange(Equation(part.LatexName, node), $@"&\quad \text{{({part.LatexMeaning})}}");
        }

        return $"\\begin{{aligned}}\n{string.Join(LatexLineBreak, rows)}\n\\end{{aligned}}";

        string Equation(string name, int node) =>
            $"{name} &= {string.Join($@"{LatexLineBreak}&\quad + ", printer.Terms(node))}";
    }

    public string Expression()
    {
        FormulaPrinter printer = Printer(mass => $"{mass}", partName: _ => null, times: "*");
        if (printer.Size(root) > MaxSymbols)
        {
            throw TooLarge($"On one line this formula has more than {MaxSymbols} symbols");
        }

        return printer.Define(root);
    }

    public string Expanded()
    {
        Dictionary<string, Fraction> terms = new Monomials(form.Graph, MaxMonomials).Of(root)
            ?? throw TooLarge($"Multiplying this formula out takes more than {MaxMonomials} terms");
        var byDegree = terms.OrderBy(term => term.Key.Length).ThenBy(term => term.Key, StringComparer.Ordinal);

        var sum = new StringBuilder();
        foreach ((string monomial, Fraction coefficient) in byDegree)
        {
            sum.Append(Sign(coefficient, isFirst: sum.Length == 0)).Append(Unsigned(monomial, coefficient));
        }

        return sum.Length == 0 ? "0" : sum.ToString();
    }

    private static string LatexName(MassId mass) =>
        mass.IsDoubt ? $"q_{{{mass.From},{mass.To}}}" : $"p_{{{mass.From}}}";

    private static string Sign(Fraction coefficient, bool isFirst)
    {
        if (isFirst)
        {
            return coefficient.IsNegative ? "-" : "";
        }

        return coefficient.IsNegative ? " - " : " + ";
    }

    private static LimitExceededException TooLarge(string size) =>
        new($"{size}. Use the format 'text', which names the shared parts.");

    private string Unsigned(string monomial, Fraction coefficient)
    {
        string number = FormulaPrinter.Number(coefficient);
        IEnumerable<string> variables = monomial.Select(index => $"{_masses[index]}");
        bool numberGoesWithoutSaying = number == "1" && monomial.Length > 0;
        return string.Join('*', numberGoesWithoutSaying ? variables : variables.Prepend(number));
    }

    /// <summary>By their nodes, which puts each after the parts that it uses.</summary>
    private IEnumerable<KeyValuePair<int, Part>> UsedParts()
    {
        int[] uses = form.Graph.CountUses([root]);
        return form.Parts.Where(part => part.Key != root && uses[part.Key] > 0).OrderBy(part => part.Key);
    }

    private FormulaPrinter Printer(Func<MassId, string> massName, Func<Part, string?> partName, string times)
    {
        return new FormulaPrinter(form.Graph, NameOf, times);

        string? NameOf(int node)
        {
            if (form.Graph[node].Operation == Operation.Variable)
            {
                return massName(_masses[form.Graph[node].A]);
            }

            return form.Parts.TryGetValue(node, out Part? part) ? partName(part) : null;
        }
    }
}
