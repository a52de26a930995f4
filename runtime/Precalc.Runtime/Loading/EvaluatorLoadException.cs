namespace Precalc;

/// <summary>A file is not an evaluator that this runtime can load.</summary>
/// <param name="message">The file and the cause.</param>
/// <param name="innerException">The loader's own error, if there is one.</param>
public sealed class EvaluatorLoadException(string message, Exception? innerException = null)
    : Exception(message, innerException);
