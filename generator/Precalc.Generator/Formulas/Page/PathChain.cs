using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Formulas.Page;

/// <summary>The support of one path, as the chain of y and piece that emitted code has, under the same names.</summary>
/// <remarks>It stops at noDetour, whose terms are too many to print.</remarks>
internal sealed class PathChain(FormulaRequest request, int[] path)
{
    /// <summary>Any path of a dense graph has no more. The terms of the chain grow with the square of this.</summary>
    public const int MostVertices = SizeLimits.MaxSplitVertices;

    /// <summary>The factors of all pieces grow with the fourth power of this.</summary>
    private const int MostVerticesToSpellPieces = 6;

    public List<Paragraph> Sheet()
    {
        int last = path[^1];
        string end = last == request.VertexCount ? "" : $"*∏[{last} < t ≤ n] q({last},t)";
        string start = path[0] == 1 ? "" : $"*∏[1 ≤ t < {path[0]}] q(t,{path[0]})";
        IEnumerable<int> ends = Enumerable.Range(1, path.Length - 1);
        Equation[] pieces = [.. ends.SelectMany(to => Enumerable.Range(0, to).Select(from => Piece(from, to)))];
        return
        [
            new Paragraph(Explanation: null, new Equation(request.TitleWithSets, $"Pls*(S)*{Y(path.Length - 1)}{end}"))
            {
                List = request.Sets,
            },
            new Paragraph(
                "y of the path up to each of its vertices, as a sum over where its last piece starts.",
                [new(Y(0), $"p_{path[0]}{start}"), .. ends.Select(Sum)]
            ),
            .. pieces.Length == 0 ? [] : new[] { new Paragraph("Its pieces.") { List = pieces } },
        ];
    }

    private string Y(int to) => Part.Y(VertexList.Of(path.AsSpan(0..(to + 1)))).Name;

    private string NameOfPiece(int from, int to) =>
        Part.Along(Quantity.Piece, VertexList.Of(path.AsSpan(from..(to + 1)))).Name;

    private Equation Sum(int to) =>
        new(Y(to), string.Join(" + ", Enumerable.Range(0, to).Select(from => $"{Y(from)}*{NameOfPiece(from, to)}")));

    private Equation Piece(int from, int to)
    {
        string name = NameOfPiece(from, to);
        string arguments = $"({path[from]},{path[to]})";
        if (path.Length > MostVerticesToSpellPieces)
        {
            return new Equation(name, Quantity.Piece.Name + arguments);
        }

        IEnumerable<string> quiet = path[(from + 1)..to].Select(vertex => $"(1 - p_{vertex})");
        IEnumerable<string> skipping = Enumerable
            .Range(from, to - from - 1)
            .SelectMany(earlier => path[(earlier + 2)..(to + 1)].Select(later => $"q_{path[earlier]}to{later}"));
        bool leavesVerticesOut = path[to] - path[from] > to - from;
        string[] noDetour = leavesVerticesOut ? [Quantity.NoDetour.Name + arguments] : [];
        return new Equation(name, string.Join('*', [$"p_{path[to]}", .. quiet, .. skipping, .. noDetour]));
    }
}
