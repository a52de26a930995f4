using System.CommandLine;
using Precalc.IO.Text;

namespace Precalc.Cli.Options;

/// <summary>The options that choose paths, and one pattern.</summary>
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
        Description = "A pattern: any path that avoids these vertices. With --through, both form one pattern.",
    };

    public Option[] All => [_paths, _through, _avoiding];

    public Proposition[] Read(ParseResult parsed, int vertexCount, IReadOnlyList<string>? names = null)
    {
        string[] paths = parsed.GetValue(_paths) ?? [];
        return new PathText(vertexCount, names).ReadAll(paths, parsed.GetValue(_through), parsed.GetValue(_avoiding));
    }
}
