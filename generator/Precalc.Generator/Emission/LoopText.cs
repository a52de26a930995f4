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

    /// <summary>Adds a local and returns its name, with a version if the name is taken.</summary>
    public string Declare(Loop loop, string name, string value, string type = "var")
    {
        int earlier = _timesNamed.GetValueOrDefault(name);
        _timesNamed[name] = earlier + 1;
        string unique = earlier == 0 ? name : $"{name}_v{earlier + 1}";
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
        string i = loop.Counter;
        string outer = loop.Outer!.Counter;
        string range = loop.Range switch
        {
            LoopRange.FromOne => $"1; {i} < {loop.Turns}; {i}++",
            LoopRange.BlockOfOuter => $"{outer} * {loop.Turns}; {i} < ({outer} + 1) * {loop.Turns}; {i}++",
            LoopRange.GivenByCaller => $"firstGroup; {i} < endGroup; {i}++",
            LoopRange.Doubling => $"1; {i} < {1 << loop.Turns}; {i} *= 2",
            LoopRange.BelowOuter => $"0; {i} < {outer}; {i}++",
            LoopRange.SetsOfSeveral => $"3; {i} < {loop.Turns}; {i} += ({i} & ({i} + 1)) == 0 ? 2u : 1u",
            LoopRange.TailsOfOuter => $"{outer}; ({i} & ({i} - 1)) != 0; {i} &= {i} - 1",
            _ => $"0; {i} < {loop.Turns}; {i}++",
        };
        return $"for (nuint {i} = {range})";
    }
}
