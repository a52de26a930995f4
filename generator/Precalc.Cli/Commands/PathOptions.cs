using System.CommandLine;
using Precalc.IO.Text;

namespace Precalc.Cli;

internal sealed class PathOptions(string pathDescription)
{
    private readonly Option<string[]> _paths = new("--path")
    {
        HelpName = "1,3,4",
        Description = pathDescription,
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _through = new("--through")
    {
        HelpName = "1,5",
        Description = "A pattern: any path that visits these vertices.",
    };
    private readonly Option<string> _avoiding = new("--avoiding")
    {
        HelpName = "3",
        Description = "A pattern: any path that does not visit these. It joins with --through.",
    };

    public Option[] All => [_paths, _through, _avoiding];

    public Proposition[] Read(ParseResult parsed, int n, IReadOnlyList<string>? names) =>
        new PathText(n, names).ReadAll(
            parsed.GetValue(_paths) ?? [],
            parsed.GetValue(_through),
            parsed.GetValue(_avoiding)
        );
}
