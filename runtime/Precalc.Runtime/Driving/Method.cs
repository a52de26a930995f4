namespace Precalc.Driving;

/// <summary>A method of <see cref="Evaluator"/>, for one scenario or for a batch.</summary>
internal enum Method
{
    Conflict,
    Normalizer,
    Evaluate,
    BestPath,
    ConflictGradient,
    PathGradient,
}
