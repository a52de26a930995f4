namespace Precalc;

/// <summary>Evidence, a path or an option is not valid. The message names the place and the cause.</summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Reports a problem that is only a text.</summary>
    public InvalidInputException(string message)
        : this(new InputProblem(message)) { }

    /// <summary>Reports one problem or more. The message has a line for each.</summary>
    public InvalidInputException(params IReadOnlyList<InputProblem> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    /// <summary>All that was found to be wrong, with places and remedies.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}
