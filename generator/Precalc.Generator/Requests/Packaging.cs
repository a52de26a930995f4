namespace Precalc.Generator.Requests;

/// <summary>An evaluator that is generated for a project, which references its assembly.</summary>
/// <param name="HostAssembly">The name of the project's own assembly.</param>
/// <param name="HostCompilesFront">
/// Whether the user's class is compiled into that. If not, it is in the generated assembly, whose internals the project
/// may then see.
/// </param>
internal sealed record Packaging(string HostAssembly, bool HostCompilesFront);
