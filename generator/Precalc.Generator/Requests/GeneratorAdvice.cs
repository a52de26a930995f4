namespace Precalc.Generator.Requests;

/// <summary>
/// The words of the generator's messages that name a setting. The command line puts its options in their place.
/// </summary>
internal static class GeneratorAdvice
{
    public const string AskForLess =
        "Ask for the conflict alone or for chosen paths, or fix masses; or use the solver, which needs no emitted code.";
}
