using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>How C# spells the vectors of a form.</summary>
/// <param name="form">The form.</param>
/// <param name="className">The evaluator's class, which would hide a type of the same name.</param>
internal sealed class VectorSyntax(VectorForm form, string className)
{
    /// <summary>The static class. Evaluator.scriban has the aliases for the machine's own vector.</summary>
    public string Class { get; } =
        form.Bits is null ? "NativeVector"
        : className == $"Vector{form.Bits}" ? $"global::System.Runtime.Intrinsics.{className}"
        : $"Vector{form.Bits}";

    public string Type => form.Bits is null ? "NativeDoubles" : $"{Class}<double>";

    /// <summary>The type of a mass, and of what a work area is counted in.</summary>
    public string Number => form.IsAcrossScenarios ? Type : "double";

    public string Broadcast(string scalar) => $"{Class}.Create({scalar})";
}
