namespace Precalc.Generator.Checking;

/// <summary>An evaluator failed its check.</summary>
internal sealed class VerificationException(string message) : Exception(message);
