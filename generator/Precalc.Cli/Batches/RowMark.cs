using Precalc.Cli.Terminal;

namespace Precalc.Cli.Batches;

/// <summary>What is wrong with one row, and the exit code that this stands for.</summary>
internal sealed record RowMark(ExitCode Code, string Message);
