using System.CommandLine;
using Precalc.Generator;

namespace Precalc.Cli;

internal sealed class FormulaCommand : Command
{
    private readonly Option<int> _n = new("--n")
    {
        Required = true,
        HelpName = "N",
        Description = "The number of vertices.",
    };
    private readonly Option<FormulaKind> _of = Choice.Of<FormulaKind>("--of", "The quantity.");
    private readonly PathOptions _path = new("The path of a support or a plausibility, or 'none'.");
    private readonly Option<FormulaFormat> _format = Choice.Of<FormulaFormat>("--format", "Default: text.");
    private readonly Option<bool> _expand = new("--expand")
    {
        Description = "Multiply out into monomials, on one line.",
    };
    private readonly FixOptions _fix = new();

    public FormulaCommand(Streams streams)
        : base("formula", "Print an unnormalised formula.\nExample: precalc formula --n 5 --of support --path 1,3,4")
    {
        _of.Required = true;
        Array.ForEach<Option>([_n, _of, .. _path.All, _format, _expand, _fix.Masses, _fix.File], Add);
        SetAction(parsed => streams.Output.WriteLine(Print(parsed)));
    }

    private string Print(ParseResult parsed)
    {
        (int n, FormulaKind kind, FormulaFormat format) = (
            parsed.GetValue(_n),
            parsed.GetValue(_of),
            parsed.GetValue(_format)
        );
        Proposition[] paths = _path.Read(parsed, n, names: null);
        if (paths.Length != (kind == FormulaKind.Conflict ? 0 : 1))
        {
            throw new InvalidInputException(
                kind == FormulaKind.Conflict
                    ? "The conflict belongs to no path. Leave out --path, --through and --avoiding."
                    : "A support or a plausibility needs a --path, or a pattern of --through and --avoiding, and only one."
            );
        }

        var formula = new Formula(kind, n, paths.SingleOrDefault(), _fix.Read(parsed));
        return !parsed.GetValue(_expand) ? formula.Print(format)
            : format is FormulaFormat.Text or FormulaFormat.Expression ? formula.Expand()
            : throw new InvalidInputException("--expand goes with the formats text and expression only.");
    }
}
