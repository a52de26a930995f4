namespace Precalc;

/// <summary>Evidence, a path or an option is not valid. The message names the place and the cause.</summary>
/// <param name="message">The place and the cause.</param>
public sealed class InvalidInputException(string message) : ArgumentException(message);
