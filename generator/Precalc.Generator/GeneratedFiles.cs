using System.Text;

namespace Precalc.Generator;

/// <summary>The output of the generator, in memory.</summary>
internal sealed record GeneratedFiles(string ClassName, string Source, byte[] Assembly, byte[] Documentation, string Manifest, string Formulas)
{
    /// <summary>Writes every file under a passing name before it replaces any, so that none is ever half written.</summary>
    public string[] WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        string[] paths = [.. new[] { $"{ClassName}.cs", $"{ClassName}.dll", $"{ClassName}.xml", "manifest.json", "formulas.md" }.Select(name => Path.Combine(folder, name))];
        byte[][] contents = [Encoding.UTF8.GetBytes(Source), Assembly, Documentation, Encoding.UTF8.GetBytes(Manifest), Encoding.UTF8.GetBytes(Formulas)];
        string suffix = $".{Environment.ProcessId}.tmp";
        try
        {
            for (int i = 0; i < paths.Length; i++)
            {
                File.WriteAllBytes(paths[i] + suffix, contents[i]);
            }

            Array.ForEach(paths, path => File.Move(path + suffix, path, overwrite: true));
            return paths;
        }
        finally
        {
            Array.ForEach(paths, path => File.Delete(path + suffix));
        }
    }
}
