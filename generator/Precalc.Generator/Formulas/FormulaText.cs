using Fractions;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>Prints a reading form as text, as LaTeX, or on one line.</summary>
internal sealed class FormulaText(ReadingForm form, int root, int vertexCount)
{
    /// <summary>Python's parser, and so SymPy, runs out of stack on sums of about 3,000 terms.</summary>
    private const int MaxMonomials = 2_500;
    private const int MaxSymbols = 20_000;
    private const int LineWidth = 100;

    private readonly MassId[] _masses = [.. MassId.All(vertexCount)];

    public string Text(string title)
    {
        FormulaPrinter printer = Printer(mass => $"{mass}", part => $"{part.Name}_{part.Index}", "*");
        string[] parts =
        [
            .. UsedParts()
                .Select(node =>
                    form.Parts[node] is var part
                        ? $"\n# The probability that {part.Meaning}.\n{Equation($"{part.Name}_{part.Index}", node)}"
                        : ""
                ),
        ];
        return string.Join('\n', [Equation(title, root), .. parts]);

        string Equation(string name, int node) =>
            $"{name} = {string.Join(printer.Define(node).Length > LineWidth ? "\n    + " : " + ", printer.Terms(node))}";
    }

    public string Latex(string title)
    {
        static string Name(Part part) =>
            $@"\mathrm{{{part.Name}}}_{{{part.Index.Replace("to", @" \to ").Replace("at", @" \mid ").Replace('_', ',')}}}";

        FormulaPrinter printer = Printer(
            mass => mass.IsDoubt ? $"q_{{{mass.From},{mass.To}}}" : $"p_{{{mass.From}}}",
            Name,
            " "
        );
        IEnumerable<string> rows = UsedParts()
            .SelectMany(node =>
                new[]
                {
                    Equation(Name(form.Parts[node]), node),
                    $@"&\quad \text{{({Plain(form.Parts[node].Meaning)})}}",
                }
            );
        return $"\\begin{{aligned}}\n{string.Join(" \\\\\n", rows.Prepend(Equation(title, root)))}\n\\end{{aligned}}";

        string Equation(string name, int node) => $"{name} &= {string.Join(" \\\\\n&\\quad + ", printer.Terms(node))}";

        static string Plain(string words) => words.Replace(" → ", "-").Replace("{", "").Replace("}", "");
    }

    public string Expression()
    {
        FormulaPrinter printer = Printer(mass => $"{mass}", _ => null, "*");
        return printer.Size(root) <= MaxSymbols
            ? printer.Define(root)
            : throw TooLarge($"On one line this formula has more than {MaxSymbols} symbols");
    }

    public string Expanded()
    {
        Dictionary<string, Fraction> terms = new Monomials(form.Graph, MaxMonomials).Of(root)
            ?? throw TooLarge($"Multiplying this formula out takes more than {MaxMonomials} terms");
        string sum = string.Concat(
            terms
                .OrderBy(term => term.Key.Length)
                .ThenBy(term => term.Key, StringComparer.Ordinal)
                .Select(term =>
                {
                    IEnumerable<string> factors = term
                        .Key.Select(index => $"{_masses[index]}")
                        .Prepend(FormulaPrinter.Number(term.Value));
                    return (term.Value.IsNegative ? " - " : " + ")
                        + string.Join('*', factors.Skip(factors.First() == "1" && term.Key.Length > 0 ? 1 : 0));
                })
        );
        return sum.Length == 0 ? "0"
            : sum[1] == '-' ? "-" + sum[3..]
            : sum[3..];
    }

    private static LimitExceededException TooLarge(string size) =>
        new($"{size}. Use the format 'text', which names the shared parts.");

    private IEnumerable<int> UsedParts()
    {
        int[] uses = form.Graph.CountUses([root]);
        return form.Parts.Keys.Where(node => node != root && uses[node] > 0).Order();
    }

    private FormulaPrinter Printer(Func<MassId, string> massName, Func<Part, string?> partName, string times) =>
        new(
            form.Graph,
            node =>
                form.Graph[node].Operation == Operation.Variable ? massName(_masses[form.Graph[node].A])
                : form.Parts.TryGetValue(node, out Part? part) ? partName(part)
                : null,
            times
        );
}
