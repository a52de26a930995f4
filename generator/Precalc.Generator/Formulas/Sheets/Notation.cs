namespace Precalc.Generator.Formulas.Sheets;

/// <summary>Lays a sheet out in lines. Text and LaTeX differ in their widths, and in how they spell a line.</summary>
internal abstract class Notation
{
    /// <summary>Of any line that is printed.</summary>
    protected const int Columns = 120;

    /// <summary>Of an equation, as <see cref="WidthOf"/> measures it.</summary>
    protected abstract int MaxWidth { get; }

    public abstract string Print(IEnumerable<Paragraph> sheet);

    /// <summary>Whether a reader has all of it in view at once.</summary>
    public abstract bool FitsPage(List<Paragraph> sheet);

    /// <summary>Puts as many items on each line as fit.</summary>
    protected static List<string> Fill(IEnumerable<string> items, string separator, Func<string, bool> fits)
    {
        List<string> lines = [];
        foreach (string item in items)
        {
            if (lines.Count > 0 && fits(lines[^1] + separator + item))
            {
                lines[^1] += separator + item;
            }
            else
            {
                lines.Add(item);
            }
        }

        return lines;
    }

    protected static List<string> Wrap(string? words, int width) =>
        Fill(words?.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries) ?? [], " ", line =>
            line.Length <= width
        );

    protected abstract int WidthOf(string line);

    protected IEnumerable<string> EquationLines(Paragraph paragraph)
    {
        ILookup<bool, Equation> byIsShort = paragraph.List.ToLookup(item => Fits(LineBreaker.OnOneLine(item)));
        return paragraph
            .Definitions.Concat(byIsShort[false])
            .SelectMany(equation => LineBreaker.Break(equation, MaxWidth, WidthOf))
            .Concat(Fill(byIsShort[true].Select(LineBreaker.OnOneLine), ";  ", Fits));
    }

    private bool Fits(string line) => WidthOf(line) <= MaxWidth;
}
