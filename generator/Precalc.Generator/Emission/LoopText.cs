using Precalc.Generator.Loops;

namespace Precalc.Generator.Emission;

/// <summary>The lines of a method, while its loops are being written.</summary>
/// <remarks>
/// A loop joins the lines around it only when it is closed. Until then a line can still be added to an outer loop, and
/// comes before it.
/// </remarks>
internal sealed class LoopText(Loop body, IEnumerable<string> parameters)
{
    private readonly Dictionary<Loop, List<string>> _open = new() { [body] = [] };

    /// <summary>The loops in which each name is declared.</summary>
    private readonly Dictionary<string, List<Loop>> _scopes = parameters.ToDictionary(
        name => name,
        _ => new List<Loop> { body }
    );

    public IReadOnlyList<string> Lines => _open[body];

    public void Add(Loop loop, string line) => _open[loop].Add(line);

    /// <summary>Adds a local and returns its name. If that is taken where it would be seen, the local is a further part.</summary>
    public string Declare(Loop loop, string name, string value, string type = "var")
    {
        string unique = IsFree(name, loop) ? name : PartOf(name, loop);
        _scopes[unique] = [.. _scopes.GetValueOrDefault(unique, []), loop];
        Add(loop, $"{type} {unique} = {value};");
        return unique;
    }

    /// <summary>A free name for a step towards a value.</summary>
    public string PartOf(string name, Loop loop) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => $"{name}_part{number}")
            .First(part => IsFree(part, loop));

    public void Open(Loop loop) => _open.Add(loop, []);

    public void Close(Loop loop)
    {
        _open.Remove(loop, out List<string>? lines);
        IEnumerable<string> heading = loop.Heading.Select(line => $"// {line}");
        _open[loop.Outer!].AddRange([.. heading, Header(loop), "{", .. lines!.Select(line => $"    {line}"), "}"]);
    }

    private static bool Encloses(Loop outer, Loop? inner) =>
        inner is not null && (inner == outer || Encloses(outer, inner.Outer));

    private bool IsFree(string name, Loop loop) =>
        !_scopes.GetValueOrDefault(name, []).Exists(scope => Encloses(scope, loop) || Encloses(loop, scope));

    private static string Header(Loop loop)
    {
        string i = loop.Counter;
        string outer = loop.Outer!.Counter;
        string end = loop.Range switch
        {
            LoopRange.BelowOuter or LoopRange.FromOneBelowOuter => outer,
            LoopRange.Doubling => loop.End ?? $"{1 << loop.Turns}",
            _ => loop.End ?? $"{loop.Turns}",
        };
        string ofCaller = char.ToUpperInvariant(i[0]) + i[1..];
        string step = loop.Step is null ? "++" : $" += {loop.Step}";
        string range = loop.Range switch
        {
            LoopRange.FromOne or LoopRange.FromOneBelowOuter when loop.IsReversed => $"{end} - 1; {i} > 0; {i}--",
            LoopRange.FromOne or LoopRange.FromOneBelowOuter => $"1; {i} < {end}; {i}++",
            LoopRange.Doubling when loop.IsReversed => $"{end} / 2; {i} > 0; {i} /= 2",
            LoopRange.Doubling => $"1; {i} < {end}; {i} *= 2",
            LoopRange.GivenByCaller when loop.IsReversed => $"end{ofCaller}; unchecked({i}--) > first{ofCaller};",
            _ when loop.IsReversed => throw new NotSupportedException($"{loop.Range} cannot be reversed."),
            LoopRange.BlockOfOuter => $"{outer} * {loop.Turns}; {i} < ({outer} + 1) * {loop.Turns}; {i}++",
            LoopRange.GivenByCaller => $"first{ofCaller}; {i} < end{ofCaller}; {i}{step}",
            LoopRange.SetsOfSeveral => $"3; {i} < {loop.Turns}; {i} += ({i} & ({i} + 1)) == 0 ? 2u : 1u",
            LoopRange.TailsOfOuter => $"{outer}; ({i} & ({i} - 1)) != 0; {i} &= {i} - 1",
            _ => $"0; {i} < {end}; {i}++",
        };
        return $"for (nuint {i} = {range})";
    }
}
