namespace Precalc;

/// <summary>The work asked for is past a stated limit. The message says what to do instead.</summary>
/// <param name="message">The limit, and the way around it.</param>
public sealed class LimitExceededException(string message) : Exception(message);
