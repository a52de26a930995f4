using Precalc.Generator.Loops;

namespace Precalc.Generator.Emission;

/// <summary>The lines of a method, while its loops are being written.</summary>
/// <remarks>
/// A loop joins the lines around it only when it is closed. Until then a line can still be added to an outer loop, and
/// comes before it.
/// </remarks>
internal sealed class LoopText(Loop body)
{
    private readonly Dictionary<Loop, List<string>> _open = new() { [body] = [] };
    private readonly Dictionary<string, int> _timesNamed = [];

    public IReadOnlyList<string> Lines => _open[body];

    public void Add(Loop loop, string line) => _open[loop].Add(line);

    /// <summary>Adds a local and returns its name, with a number if the name is taken.</summary>
    public string Declare(Loop loop, string name, string value, string type = "var")
    {
        int earlier = _timesNamed.GetValueOrDefault(name);
        _timesNamed[name] = earlier + 1;
        string unique = earlier == 0 ? name : $"{name}_{earlier}";
        Add(loop, $"{type} {unique} = {value};");
        return unique;
    }

    public void Open(Loop loop) => _open.Add(loop, []);

    public void Close(Loop loop)
    {
        _open.Remove(loop, out List<string>? lines);
        _open[loop.Outer!].AddRange([Header(loop), "{", .. lines!.Select(line => $"    {line}"), "}"]);
    }

    private static string Header(Loop loop)
    {
        string outer = loop.Outer!.Counter;
        (string first, string end) = loop.Range switch
        {
            LoopRange.BlockOfOuter => ($"{outer} * {loop.Turns}", $"({outer} + 1) * {loop.Turns}"),
            LoopRange.GivenByCaller => ("firstGroup", "endGroup"),
            LoopRange.Doubling => ("1", $"{1 << loop.Turns}"),
            LoopRange.BelowOuter => ("0", outer),
            _ => ("0", $"{loop.Turns}"),
        };
        string advance = loop.Range == LoopRange.Doubling ? " *= 2" : "++";
        return $"for (nuint {loop.Counter} = {first}; {loop.Counter} < {end}; {loop.Counter}{advance})";
    }
}
