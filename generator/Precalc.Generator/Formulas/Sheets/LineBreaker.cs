namespace Precalc.Generator.Formulas.Sheets;

/// <summary>Breaks one equation into lines, where a person would.</summary>
/// <remarks>
/// What fits stays on its line. A sum that does not has each term on a line of its own, a product fills its lines, and a
/// bracket is broken inside only if it fits no line. A line that goes on is indented by its depth, and starts with its
/// operator.
/// </remarks>
/// <param name="maxWidth">Of a line.</param>
/// <param name="widthOf">Measures a line.</param>
internal sealed class LineBreaker(int maxWidth, Func<string, int> widthOf)
{
    private const int Step = 4;

    private readonly List<string> _lines = [];

    public static List<string> Break(Equation equation, int maxWidth, Func<string, int> widthOf)
    {
        var breaker = new LineBreaker(maxWidth, widthOf);
        breaker._lines.Add($"{equation.Left} = ");
        breaker.AddSum(equation.Right, Step, closing: "");
        foreach (string tail in Tails(equation))
        {
            // After several lines it would seem to belong to the last term.
            if (breaker._lines.Count > 1 || !breaker.Fits(tail))
            {
                breaker.StartLine(Step);
            }

            breaker.Append(tail);
        }

        return breaker._lines.ConvertAll(line => line.TrimEnd());
    }

    /// <summary>The equation unbroken.</summary>
    public static string OnOneLine(Equation equation) =>
        $"{equation.Left} = {equation.Right}{string.Concat(Tails(equation))}";

    private static IEnumerable<string> Tails(Equation equation)
    {
        if (equation.Condition is not null)
        {
            yield return $"  for {equation.Condition}";
        }

        if (equation.Value is not null)
        {
            yield return $" = {equation.Value}";
        }
    }

    /// <summary>Cuts before each place outside all brackets at which <paramref name="startsPiece"/> holds.</summary>
    private static List<string> Split(string text, Func<int, bool> startsPiece)
    {
        List<string> pieces = [];
        int start = 0;
        int depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (depth == 0 && i > start && startsPiece(i))
            {
                pieces.Add(text[start..i]);
                start = i;
            }

            depth += DepthChange(text[i]);
        }

        pieces.Add(text[start..]);
        return pieces;
    }

    private static int DepthChange(char letter) =>
        letter switch
        {
            '(' or '[' or '{' => 1,
            ')' or ']' or '}' => -1,
            _ => 0,
        };

    private static List<string> Terms(string sum) => Split(sum, i => sum.AsSpan(i).StartsWith(" + "));

    /// <summary>The star of Pls* is no operator. What follows a Σ may start a line, if it is another such sign.</summary>
    private static List<string> Factors(string product) =>
        Split(product, i =>
            (product[i] == '*' && !product.AsSpan(0, i).EndsWith("Pls"))
            || (
                product[i - 1] == ']' && product[i + 1] is 'Σ' or '∏' && product[product.LastIndexOf('[', i) - 1] == 'Σ'
            )
        );

    /// <summary>Where the bracket opens that ends a factor, or −1 if it ends with none.</summary>
    private static int LastBracket(string factor)
    {
        int depth = 0;
        for (int i = factor.Length - 1; i >= 0; i--)
        {
            depth += DepthChange(factor[i]);
            if (depth == 0)
            {
                return i == factor.Length - 1 ? -1 : i;
            }
        }

        return -1;
    }

    /// <param name="sum">What to add.</param>
    /// <param name="indent">Of the lines that it starts.</param>
    /// <param name="closing">The brackets that close after it, and must stay on its last line.</param>
    private void AddSum(string sum, int indent, string closing)
    {
        List<string> terms = Fits(sum + closing) ? [sum] : Terms(sum);
        for (int i = 0; i < terms.Count; i++)
        {
            if (i > 0)
            {
                StartLine(indent);
            }

            AddProduct(terms[i], terms.Count > 1 ? indent + Step : indent, i == terms.Count - 1 ? closing : "");
        }
    }

    private void AddProduct(string product, int indent, string closing)
    {
        List<string> factors = Fits(product + closing) ? [product] : Factors(product);
        for (int i = 0; i < factors.Count; i++)
        {
            AddFactor(factors[i], indent, i == factors.Count - 1 ? closing : "");
        }
    }

    private void AddFactor(string factor, int indent, string closing)
    {
        bool gainsFromNewLine = widthOf(_lines[^1]) > indent + Step;
        bool startsSet = factor.StartsWith('{');
        if (!Fits(factor + closing) && gainsFromNewLine && !startsSet)
        {
            StartLine(indent);
        }

        int bracket = LastBracket(factor);
        if (Fits(factor + closing) || bracket < 0)
        {
            Append(factor + closing);
            return;
        }

        Append(factor[..(bracket + 1)]);
        string inside = factor[(bracket + 1)..^1];
        if (startsSet)
        {
            Split(inside, i => inside[i - 1] == ',').ForEach(item => AddItem(item, indent));
            Append("}");
        }
        else
        {
            AddSum(inside, indent + Step, factor[^1] + closing);
        }
    }

    private void AddItem(string item, int indent)
    {
        if (!Fits(item + "}"))
        {
            StartLine(indent);
        }

        Append(item);
    }

    private bool Fits(string text) => widthOf(_lines[^1] + text) <= maxWidth;

    private void StartLine(int indent) => _lines.Add(new string(' ', indent));

    private void Append(string text) => _lines[^1] += string.IsNullOrWhiteSpace(_lines[^1]) ? text.TrimStart() : text;
}
