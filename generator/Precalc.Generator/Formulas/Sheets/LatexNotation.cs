using System.Text.RegularExpressions;

namespace Precalc.Generator.Formulas.Sheets;

/// <summary>The format latex: the lines of the format text, narrower, as the rows of an aligned environment.</summary>
/// <remarks>
/// It needs amsmath alone, and keeps to what MathJax and KaTeX know too. Brackets have a fixed size, since they may
/// close on another row.
/// </remarks>
internal sealed partial class LatexNotation : Notation
{
    /// <summary>In characters. So many fit the line of a plain article.</summary>
    private const int ExplanationWidth = 70;

    private const double ScriptSize = 0.8;
    private const int RowsOnPage = 32;
    private const int SpacesInQuad = 4;

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["≤"] = @"\le",
        ["∈"] = @"\in",
        ["∉"] = @"\notin",
        ["⊆"] = @"\subseteq",
        ["∪"] = @"\cup",
        ["∩"] = @"\cap",
        ["∖"] = @"\setminus",
        ["{"] = @"\{",
        ["}"] = @"\}",
        [".."] = @",\ldots,",
        ["*"] = " ",
        [";  "] = @", \quad ",
        ["for "] = @"\quad \text{for } ",
        ["Σ"] = @"\sum",
        ["∏"] = @"\prod",
        ["min"] = @"\min",
        ["max"] = @"\max",
    };

    /// <summary>What cannot stand inside \text, as it is written outside.</summary>
    private static readonly Dictionary<char, string> NotText = new()
    {
        ['\\'] = @"\backslash",
        ['{'] = @"\{",
        ['}'] = @"\}",
        ['$'] = @"\$",
        ['&'] = @"\&",
        ['#'] = @"\#",
        ['%'] = @"\%",
        ['_'] = @"\_",
        ['^'] = @"\hat{\ }",
        ['~'] = @"{\sim}",
        ['<'] = "{<}",
        ['>'] = "{>}",
        ['|'] = "{|}",
        ['`'] = @"\grave{\ }",
        ['→'] = @"{\to}",
        ['…'] = @"{\ldots}",
        ['σ'] = @"\sigma",
        ['§'] = @"\S",
    };

    protected override int MaxWidth => 64;

    public override string Print(IEnumerable<Paragraph> sheet)
    {
        IEnumerable<string> paragraphs = sheet.Where(paragraph => !paragraph.IsForTextOnly).Select(Print);
        return $"\\begin{{aligned}}\n{string.Join(" \\\\[1ex]\n", paragraphs)}\n\\end{{aligned}}";
    }

    /// <summary>TeX cannot break an aligned environment.</summary>
    public override bool FitsPage(List<Paragraph> sheet) =>
        sheet.Sum(paragraph => Rows(paragraph).Count()) <= RowsOnPage;

    /// <summary>In digits. The conditions of a Σ stand under it, one above another and smaller.</summary>
    protected override int WidthOf(string line)
    {
        double width = Conditions().Replace(line, "").Sum(WidthOf);
        foreach (Match conditions in Conditions().Matches(line))
        {
            width += ScriptSize * conditions.Value.Split(", ").Max(condition => condition.Sum(WidthOf));
        }

        return (int)width;
    }

    private static double WidthOf(char letter) =>
        letter switch
        {
            '_' or '*' or '[' or ']' => 0,
            ' ' or ',' or '.' => 0.6,
            '(' or ')' => 0.8,
            '=' or '+' or '-' or ';' => 1.6,
            _ => 1,
        };

    private static string Words(string line) =>
        string.Concat(
            TextRun()
                .Matches(line)
                .Select(run =>
                    NotText.TryGetValue(run.Value[0], out string? symbol) ? symbol : $@"\text{{{run.Value}}}"
                )
        );

    private static string Row(string line)
    {
        string equation = line.TrimStart();
        string indent = string.Concat(Enumerable.Repeat(@"\quad ", (line.Length - equation.Length) / SpacesInQuad));
        return indent + Mathematics(equation);
    }

    private static string Mathematics(string text) => Token().Replace(text, Spell);

    private static string Spell(Match token)
    {
        string Group(string name) => token.Groups[name].Value;
        bool Is(string name) => token.Groups[name].Success;

        return token switch
        {
            _ when Is("belief") => Belief(Group("belief"), Is("star"), Group("path")),
            _ when Is("operator") => BigOperator(Group("operator"), Group("conditions").Split(", ")),
            _ when Is("index") => $"{Name(Group("name"))}_{{{Subscript(Group("name"), Group("index"))}}}",
            _ when Is("letter") => $"{Group("letter")}_{{{Mathematics(Group("arguments"))}}}",
            _ when Is("shift") => Group("shift") is "" ? @"\sigma\," : $@"\sigma^{{{Group("shift")}}}",
            _ when Is("exponent") => $@" \cdot 10^{{{Group("exponent")}}}",
            _ when Is("space") => @"\, ",
            _ when Is("dot") => @" \cdot ",
            _ => Symbols.GetValueOrDefault(token.Value) ?? Name(token.Value),
        };
    }

    private static string Belief(string name, bool isStarred, string path) =>
        $@"\mathrm{{{name}}}{(isStarred ? "^{*}" : "")}({Word().Replace(path, word => $@"\text{{{word.Value}}}")})";

    private static string BigOperator(string name, string[] conditions)
    {
        string stacked = string.Join(@" \\ ", conditions.Select(Mathematics));
        return conditions.Length == 1
            ? $"{Symbols[name]}_{{{stacked}}}"
            : $@"{Symbols[name]}_{{\substack{{{stacked}}}}}";
    }

    private static string Name(string name) => name.Length == 1 ? name : $@"\mathrm{{{name}}}";

    private static string Subscript(string name, string index) =>
        index
            .Replace('_', ',')
            .Replace("to", name == "q" ? "," : @" \to ")
            .Replace("at", @" \mid ")
            .Replace("not", @" \neg ")
            .Replace("thru", @",\ldots,");

    /// <summary>Keeps the source within the columns too. To TeX the end of a line is a space.</summary>
    private static string Folded(string row) =>
        string.Join("\n  ", Fill(row.Split(' '), " ", line => line.Length <= Columns - @"  & \\[1ex]".Length));

    private string Print(Paragraph paragraph) =>
        string.Join(" \\\\\n", Rows(paragraph).Select(row => $"&{Folded(row)}"));

    private IEnumerable<string> Rows(Paragraph paragraph) =>
        Wrap(paragraph.Explanation, ExplanationWidth).Select(Words).Concat(EquationLines(paragraph).Select(Row));

    [GeneratedRegex(
        """
            (?<belief>Spt|Pls)(?<star>\*)?\((?<path>[^)]*)\)
            | (?<operator>Σ|∏|min|max)\[(?<conditions>[^\]]*)\]
            | (?<name>[A-Za-z]+)_(?<index>\w+)
            | \b(?<letter>[pqyz])\((?<arguments>(?:[^()]|\([^()]*\))*)\)
            | σ\^?(?<shift>\d*)
            | (?<=\d)e(?<exponent>-\d+)
            | (?<dot>^\*|\*(?=∏)|(?<=\d\.\d+)\*)
            | (?<space>\*(?=[A-Za-z]{2}))
            | for\  | ;\ \  | \.\. | [A-Za-z]+ | [≤∈∉⊆∪∩∖{}*]
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex Conditions();

    [GeneratedRegex(" ?[a-z]+ ?")]
    private static partial Regex Word();

    /// <summary>Plain letters, or one that is not. A run ends between two dashes or quotes, which TeX would join.</summary>
    [GeneratedRegex(@"(?:(?!--|'')[^\\{}$&#%_^~<>|`→…σ§])+[-']?|.")]
    private static partial Regex TextRun();
}
