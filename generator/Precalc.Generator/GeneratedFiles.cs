using System.Text;

namespace Precalc.Generator;

/// <summary>The output of the generator, in memory.</summary>
internal sealed record GeneratedFiles(
    string ClassName,
    string Source,
    byte[] Assembly,
    byte[] Documentation,
    string Manifest,
    string Formulas
)
{
    /// <summary>Writes every file before it replaces any.</summary>
    public string[] WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        string[] paths =
        [
            .. new[]
            {
                $"{ClassName}.cs",
                $"{ClassName}.dll",
                $"{ClassName}.xml",
                "manifest.json",
                "formulas.md",
            }.Select(name => Path.Combine(folder, name)),
        ];
        byte[][] contents =
        [
            Encoding.UTF8.GetBytes(Source),
            Assembly,
            Documentation,
            Encoding.UTF8.GetBytes(Manifest),
            Encoding.UTF8.GetBytes(Formulas),
        ];
        var files = new List<WholeFile>();
        try
        {
            foreach ((string path, byte[] content) in paths.Zip(contents))
            {
                files.Add(new WholeFile(path));
                files[^1].Stream.Write(content);
            }

            files.ForEach(file => file.Commit());
            return paths;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
