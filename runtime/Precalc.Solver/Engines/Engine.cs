namespace Precalc.Solver;

internal enum Engine
{
    Auto,
    Generated,
    Solver,
    Paper,
    Classic,
}
