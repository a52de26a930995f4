namespace Precalc.Generator.Requests;

/// <summary>The settings that the generator's remedies name.</summary>
internal static class GeneratorSettings
{
    public static readonly SettingName ConflictOnly = new("ConflictOnly");
    public static readonly SettingName Paths = new("Paths");
    public static readonly SettingName Through = new("Through");
    public static readonly SettingName Gradient = new("Gradient");
    public static readonly SettingName VertexBeliefs = new("VertexBeliefs");
    public static readonly SettingName FixedMasses = new("fixed masses");
    public static readonly SettingName Window = new("a window");
    public static readonly SettingName Solver = new("Precalc.Solver");
}
