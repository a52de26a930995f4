using System.CommandLine;
using Precalc.Cli.Options;
using Precalc.Cli.Terminal;
using Precalc.Generator;
using Precalc.Generator.Formulas;

namespace Precalc.Cli.Commands;

internal sealed class FormulaCommand : Command
{
    private readonly Option<int> _vertexCount = new("--n")
    {
        Required = true,
        HelpName = "N",
        Description = "The number of vertices.",
    };
    private readonly Option<FormulaKind> _kind = EnumOption.Create<FormulaKind>("--of", "The quantity.");
    private readonly PathOptions _path = new("The path of a support or a plausibility, or 'none'.");
    private readonly Option<FormulaFormat> _format = EnumOption.Create<FormulaFormat>("--format", "Default: text.");
    private readonly Option<bool> _expand = new("--expand")
    {
        Description = "Multiply out into monomials, on one line.",
    };
    private readonly FixedMassOptions _fixedMasses = new();

    public FormulaCommand(Streams streams)
        : base("formula", "Print an unnormalised formula.\nExample: precalc formula --n 5 --of support --path 1,3,4")
    {
        _kind.Required = true;
        this.AddOptions(_vertexCount, _kind);
        this.AddOptions(_path.All);
        this.AddOptions(_format, _expand);
        this.AddOptions(_fixedMasses.All);
        SetAction(parsed => streams.Output.WriteLine(Print(parsed)));
    }

    private string Print(ParseResult parsed)
    {
        int vertexCount = parsed.GetValue(_vertexCount);
        FormulaKind kind = parsed.GetValue(_kind);
        var formula = new Formula(kind, vertexCount, ReadPath(parsed, kind, vertexCount), _fixedMasses.Read(parsed));

        FormulaFormat format = parsed.GetValue(_format);
        if (!parsed.GetValue(_expand))
        {
            return formula.Print(format);
        }

        if (format is not (FormulaFormat.Text or FormulaFormat.Expression))
        {
            throw new InvalidInputException("--expand goes with the formats text and expression only.");
        }

        return formula.Expand();
    }

    /// <summary>Null for the conflict.</summary>
    private Proposition? ReadPath(ParseResult parsed, FormulaKind kind, int vertexCount)
    {
        Proposition[] paths = _path.Read(parsed, vertexCount);
        if (kind == FormulaKind.Conflict && paths.Length > 0)
        {
            throw new InvalidInputException(
                "The conflict belongs to no path. Leave out --path, --through and --avoiding."
            );
        }

        if (kind != FormulaKind.Conflict && paths.Length != 1)
        {
            throw new InvalidInputException(
                "A support or a plausibility needs a --path, or a pattern of --through and --avoiding, and only one."
            );
        }

        return paths.SingleOrDefault();
    }
}
