using System.CommandLine;
using Precalc.IO;

namespace Precalc.Cli.Options;

/// <summary>The options that give masses which are known in advance.</summary>
internal sealed class FixedMassOptions
{
    private readonly Option<string[]> _masses = new("--fix")
    {
        HelpName = "q_1to3=0",
        Description = "Build the value of a known mass into the formulas. May be repeated.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _file = new("--fix-from")
    {
        HelpName = "FILE",
        Description = "Like --fix, but read the known masses from a file, one on each line.",
    };

    public Option[] All => [_masses, _file];

    public Dictionary<MassId, double> Read(ParseResult parsed) =>
        FixedMassFile.Read(parsed.GetValue(_masses) ?? [], parsed.GetValue(_file));
}
