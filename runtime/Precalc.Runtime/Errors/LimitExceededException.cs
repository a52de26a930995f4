namespace Precalc;

/// <summary>The work asked for is past a stated limit. The message says what to do instead.</summary>
/// <param name="problem">The limit, and the ways around it.</param>
public sealed class LimitExceededException(InputProblem problem) : Exception(problem.ToString())
{
    /// <summary>Reports a limit that is only a text.</summary>
    public LimitExceededException(string message)
        : this(new InputProblem(message)) { }

    /// <summary>The limit, and the ways around it.</summary>
    public InputProblem Problem => problem;
}
