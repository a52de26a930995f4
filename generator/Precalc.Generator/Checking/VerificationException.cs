namespace Precalc.Generator;

/// <summary>A generated evaluator failed its check against known results. This is a fault in Precalc, not in the request.</summary>
/// <param name="message">Which result was wrong, and by how much.</param>
public sealed class VerificationException(string message) : Exception(message);
