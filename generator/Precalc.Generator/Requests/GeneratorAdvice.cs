namespace Precalc.Generator.Requests;

/// <summary>
/// The words of the generator's messages that name a setting. The command line puts its options in their place.
/// </summary>
internal static class GeneratorAdvice
{
    public const string AskForLess = "Ask for the conflict alone, or for chosen paths.";
    public const string LeaveOutGradients = "Leave out the gradients.";
    public const string NarrowPattern = "A pattern is far shorter if it must visit more vertices.";
    public const string FixLongSteps = "If the doubts on long steps are known to be 0 or 1, fix them.";
    public const string UseSolver = "The solver needs no emitted code, and takes any size.";
}
