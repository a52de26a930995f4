namespace Precalc.Generator.Formulas.Sheets;

/// <summary>The format text: paragraphs, with their explanations as comments.</summary>
internal sealed class TextNotation : Notation
{
    private const string Comment = "# ";
    private const int CharactersOnPage = 2_400;

    protected override int MaxWidth => Columns;

    public override string Print(IEnumerable<Paragraph> sheet) => string.Join("\n\n", sheet.Select(Print));

    public override bool FitsPage(List<Paragraph> sheet) => Print(sheet).Length <= CharactersOnPage;

    protected override int WidthOf(string line) => line.Length;

    private string Print(Paragraph paragraph)
    {
        IEnumerable<string> comments = Wrap(paragraph.Explanation, Columns - Comment.Length)
            .Select(line => Comment + line);
        return string.Join('\n', comments.Concat(EquationLines(paragraph)));
    }
}
