using System.CommandLine;
using Precalc.IO;

namespace Precalc.Cli;

internal sealed class FixOptions
{
    public Option<string[]> Masses { get; } =
        new("--fix")
        {
            HelpName = "q_1to3=0",
            Description = "Fold in a known mass. May be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option<string> File { get; } =
        new("--fix-from") { HelpName = "FILE", Description = "Fold in the known masses of a file, one on each line." };

    public Dictionary<MassId, double> Read(ParseResult parsed) =>
        FixedMassFile.Read(parsed.GetValue(Masses) ?? [], parsed.GetValue(File));
}
