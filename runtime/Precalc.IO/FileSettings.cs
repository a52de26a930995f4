namespace Precalc.IO;

/// <summary>The settings that the remedies of this library name. The table of roles has those for the columns.</summary>
internal static class FileSettings
{
    public static readonly SettingName DateOrder = new("TrackFileOptions.DateOrder");
    public static readonly SettingName TimeUnit = new("TrackFileOptions.TimeUnit");
    public static readonly SettingName Credibility = new("TrackFileOptions.Credibility");
    public static readonly SettingName Encoding = new("the Encoding");
    public static readonly SettingName Objects = new("TrackFile.JudgeObjects");
    public static readonly SettingName TimeLimit = new("SolverOptions.TimeLimit");
}
