using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>How C# spells the vectors of a form.</summary>
/// <param name="form">The form.</param>
/// <param name="className">The evaluator's class, which may have the name of an alias.</param>
internal sealed class VectorSyntax(VectorForm form, string className)
{
    /// <summary>
    /// The static class, by its alias in Evaluator.scriban. Its full name would be a tenth of the source.
    /// </summary>
    public string Class
    {
        get
        {
            string alias = form.Bits is null ? "NativeVector" : $"V{form.Bits}";
            return alias == className ? $"Vector{form.Bits}" : alias;
        }
    }

    public string Type =>
        form.Bits is null ? "NativeDoubles" : $"global::System.Runtime.Intrinsics.Vector{form.Bits}<double>";

    /// <summary>The type of a mass, and of what a work area is counted in.</summary>
    public string Number => form.IsAcrossScenarios ? Type : "double";

    public string Broadcast(string scalar) => $"{Class}.Create({scalar})";
}
