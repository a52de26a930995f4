using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Symbolic;

namespace Precalc.Generator.Loops;

/// <summary>Loops around codelets, simplified and scheduled. It becomes one method of an evaluator.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Form">What its lanes stand for.</param>
/// <param name="Body">The outermost loop, which runs once.</param>
/// <param name="Steps">In the order of execution.</param>
/// <param name="Program">
/// The arithmetic of all codelets. Its outputs are the steps' operands, and its variables the masses and the inputs.
/// </param>
/// <param name="Original">The outputs of the program before they were simplified.</param>
internal sealed record Routine(
    string Name,
    VectorForm Form,
    Loop Body,
    Step[] Steps,
    StraightLineProgram Program,
    Unsimplified Original
)
{
    /// <summary>What it calls first, to fill its tables. In one method, they could be too long to read and for the JIT to optimise.</summary>
    public Routine[] Stages { get; init; } = [];

    /// <summary>What it chooses between. The first is the usual one.</summary>
    public Routine[] Branches { get; init; } = [];

    public Routine[] Called => [.. Stages, .. Branches];

    public long Operations => RoutineValues.Of(this).Operations + OperationsOf([.. Stages, .. Branches.Take(1)]);

    public static long OperationsOf(IEnumerable<Routine> routines) => routines.Sum(routine => routine.Operations);
}
