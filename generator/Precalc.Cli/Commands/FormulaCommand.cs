using System.CommandLine;
using Precalc.Cli.Options;
using Precalc.Cli.Terminal;
using Precalc.Generator;
using Precalc.Generator.Formulas;
using Precalc.Generator.Formulas.Choice;

namespace Precalc.Cli.Commands;

internal sealed class FormulaCommand : Command
{
    private readonly EvidenceOptions _evidence = new();
    private readonly Option<int?> _vertexCount = new("--n")
    {
        HelpName = "N",
        Description = "The number of vertices, if there is no FILE.",
    };
    private readonly Option<int?> _window = new("--window")
    {
        HelpName = "W",
        Description =
            "Use in place of --n to print the recurrences for any number of reports, where only steps of up to W reports are in doubt.",
    };
    private readonly Option<FormulaKind> _kind = EnumOption.Create<FormulaKind>(
        "--of",
        "The quantity to print. Required, except with --window, which prints all quantities by default."
    );
    private readonly PathOptions _path = new(
        "The path whose support or plausibility to print, or 'none' for the empty path."
    );
    private readonly Option<FormulaFormat> _format = EnumOption.Create<FormulaFormat>(
        "--format",
        "The output format. Default: text."
    );
    private readonly Option<bool> _unrolled = new("--unrolled")
    {
        Description =
            "Write every term, with no sums, products or shifts over indices. For a window, write every term of each cut.",
    };
    private readonly Option<bool> _expand = new("--expand")
    {
        Description = "Multiply out into monomials, on one line.",
    };
    private readonly FixedMassOptions _fixedMasses = new();

    public FormulaCommand(Streams streams)
        : base("formula", "Print an unnormalised formula.\nExample: precalc formula --n 5 --of support --path 1,3,4")
    {
        _evidence.File.Arity = ArgumentArity.ZeroOrOne;
        _evidence.File.Description += " If a file is given, the value of each part of the formula is shown.";
        Arguments.Add(_evidence.File);
        this.AddOptions(_vertexCount, _window, _kind);
        this.AddOptions(_path.All);
        this.AddOptions(_format, _unrolled, _expand);
        this.AddOptions(_evidence.All);
        this.AddOptions(_fixedMasses.All);
        SetAction(parsed => streams.Output.WriteLine(Print(parsed, streams)));
    }

    private string Print(ParseResult parsed, Streams streams)
    {
        if (parsed.GetValue(_window) is int width)
        {
            return PrintWindow(parsed, width);
        }

        FormulaKind kind = parsed.IsGiven(_kind)
            ? parsed.GetValue(_kind)
            : throw new InvalidInputException("Give the quantity with --of: conflict, support or plausibility.");
        Evidence? evidence = ReadEvidence(parsed, streams);
        int vertexCount = parsed.GetValue(_vertexCount)
            ?? evidence?.VertexCount
            ?? throw new InvalidInputException("Give the number of vertices with --n, or a file of evidence.");
        Proposition? path = OnlyPath(kind, _path.Read(parsed, vertexCount, evidence?.Names));
        var formula = new Formula(kind, vertexCount, path, _fixedMasses.Read(parsed));

        FormulaFormat format = parsed.GetValue(_format);
        if (!parsed.GetValue(_expand))
        {
            return formula.PrintWith(
                new FormulaOptions
                {
                    Format = format,
                    Unrolled = parsed.GetValue(_unrolled),
                    Evidence = evidence,
                }
            );
        }

        if (format is not (FormulaFormat.Text or FormulaFormat.Expression))
        {
            throw new InvalidInputException("--expand goes with the formats text and expression only.");
        }

        return evidence is null
            ? formula.Expand()
            : throw new InvalidInputException(
                "--expand leaves no parts to show the values of. Give --n in place of the file."
            );
    }

    private string PrintWindow(ParseResult parsed, int width)
    {
        parsed.RefuseBeside(_window, [_vertexCount, .. _path.All, _expand, .. _evidence.All, .. _fixedMasses.All]);
        if (parsed.GetValue(_evidence.File) is not null)
        {
            throw new InvalidInputException("--window cannot go with a file of evidence.");
        }

        var options = new FormulaOptions { Format = parsed.GetValue(_format), Unrolled = parsed.GetValue(_unrolled) };
        return WindowSheet.Print(width, parsed.IsGiven(_kind) ? parsed.GetValue(_kind) : null, options);
    }

    private Evidence? ReadEvidence(ParseResult parsed, Streams streams)
    {
        if (parsed.GetValue(_evidence.File) is null)
        {
            return _evidence.DescribeDiscount(parsed) is null
                ? null
                : throw new InvalidInputException("--discount needs a file of evidence.");
        }

        Evidence evidence = _evidence.Read(parsed, streams);
        if (parsed.GetValue(_vertexCount) is int given && given != evidence.VertexCount)
        {
            throw new InvalidInputException($"--n is {given}, but the evidence has {evidence.VertexCount} vertices.");
        }

        return evidence;
    }

    /// <summary>Null for the conflict.</summary>
    private static Proposition? OnlyPath(FormulaKind kind, Proposition[] paths)
    {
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
