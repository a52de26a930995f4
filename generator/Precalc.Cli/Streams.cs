namespace Precalc.Cli;

/// <summary>Results go to <paramref name="Output"/>; errors and progress to <paramref name="Error"/>.</summary>
internal sealed record Streams(Func<Stream> OpenInput, TextWriter Output, TextWriter Error);
