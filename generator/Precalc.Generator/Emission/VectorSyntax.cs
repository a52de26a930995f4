using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>How C# spells the vectors of a form, by the aliases of Kernels.scriban.</summary>
internal sealed class VectorSyntax(VectorForm form)
{
    /// <summary>The static class. Its full name would be a tenth of the source.</summary>
    public string Class => form.Bits is null ? "V" : $"V{form.Bits}";

    public string Type =>
        form.Bits switch
        {
            null => "Vector<double>",
            VectorForm.BitsPerDouble => "double",
            _ => $"Vector{form.Bits}<double>",
        };

    /// <summary>The type of a mass, and of what a work area is counted in.</summary>
    public string Number => form.IsAcrossScenarios ? Type : "double";

    public bool HasManyRegisters => form.Bits == 512;

    /// <summary>The doubles in so many numbers.</summary>
    public string Doubles(int numbers) => form.IsAcrossScenarios ? $"{numbers} * {Type}.Count" : $"{numbers}";

    public string Broadcast(string scalar) => $"{Class}.Create({scalar})";
}
