using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>Marks an assembly that holds an emitted evaluator. For emitted code only.</summary>
/// <param name="formatVersion">The version of the contract between the emitted code and the runtime.</param>
/// <param name="evaluatorClass">The emitted class.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EmittedEvaluatorAttribute(int formatVersion, Type evaluatorClass) : Attribute
{
    /// <summary>The version of the contract between the emitted code and the runtime.</summary>
    public int FormatVersion { get; } = formatVersion;

    /// <summary>The emitted class.</summary>
    public Type EvaluatorClass { get; } = evaluatorClass;
}
