namespace Precalc.Tests.Cli;

/// <summary>By hand: k = 0.8 · 0.5 · 0.25 = 1/10, Spt*(A, B) = 0.8 · 0.5 · 0.75 = 3/10, and Pls*(A, B) = 3/4.</summary>
internal static class TwoVertices
{
    public const string Json = """{ "names": ["A", "B"], "p": [0.8, 0.5], "q": [[0.25]] }""";
}
