using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.IO.Files;

namespace Precalc.Build;

/// <summary>
/// Brings a project's evaluators up to date. Each has a folder beside the items file, with a stamp of the generator and
/// the request that made it. The file done.txt tells MSBuild that every item succeeded.
/// </summary>
internal sealed class BuildRun(string project, string itemsFile)
{
    private readonly string _folder = Path.GetDirectoryName(itemsFile)!;
    private readonly string _generatorStamp = StampOfGenerator();
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Goes on after a bad item, so that one build reports every mistake.</summary>
    public bool GenerateAll()
    {
        // The root namespace comes first. Each item is then a record of fields parted by |.
        string[] records = File.ReadAllText(itemsFile).Split("|item|", StringSplitOptions.TrimEntries);
        string doneFile = Path.Combine(_folder, "done.txt");
        File.Delete(doneFile);

        bool succeeded = true;
        foreach (string record in records[1..])
        {
            succeeded &= TryGenerate(record.Split('|', StringSplitOptions.TrimEntries), rootNamespace: records[0]);
        }

        if (succeeded)
        {
            DeleteFoldersOfRemovedItems();
            File.WriteAllText(doneFile, _generatorStamp);
        }

        return succeeded;
    }

    private static string StampOfGenerator()
    {
        IEnumerable<string> assemblies = Directory.GetFiles(AppContext.BaseDirectory, "Precalc.*.dll").Order();
        return string.Join(' ', assemblies.Select(file => File.GetLastWriteTimeUtc(file).Ticks));
    }

    private bool TryGenerate(string[] fields, string rootNamespace)
    {
        string name = fields[0];
        try
        {
            if (!_names.Add(name))
            {
                throw new InvalidInputException("Two items have this name.");
            }

            var item = EvaluatorItem.Parse(fields, rootNamespace);
            GenerateIfChanged(item.Request);
            CopyFormulas(item);
            return true;
        }
        catch (Exception e) when (BuildError.NumberOf(e) is int number)
        {
            Console.WriteLine(BuildError.Format(project, name, number, e.Message));
            return false;
        }
    }

    private void GenerateIfChanged(GenerationRequest request)
    {
        string target = Path.Combine(_folder, request.ClassName);
        string stampFile = Path.Combine(target, "stamp.txt");
        string stamp = $"{_generatorStamp}\n{request.Command}";

        bool hasSource = File.Exists(Path.Combine(target, $"{request.ClassName}.cs"));
        bool hasStamp = File.Exists(stampFile) && File.ReadAllText(stampFile) == stamp;
        if (hasSource && hasStamp)
        {
            return;
        }

        Console.WriteLine($"Precalc: generating {request.ClassName}");
        AtomicFile.WriteAll(target, Pipeline.Generate(request).Contents());
        File.WriteAllText(stampFile, stamp);
    }

    private void CopyFormulas(EvaluatorItem item)
    {
        if (item.FormulasPath is not string path)
        {
            return;
        }

        string name = item.Request.ClassName;
        bool isFolder = Path.EndsInDirectorySeparator(path) || Directory.Exists(path);
        string page = isFolder ? Path.Combine(path, $"{name}.md") : path;
        Directory.CreateDirectory(Path.GetDirectoryName(page)!);
        File.Copy(Path.Combine(_folder, name, GeneratedFiles.FormulasName), page, overwrite: true);
    }

    private void DeleteFoldersOfRemovedItems()
    {
        foreach (string folder in Directory.GetDirectories(_folder))
        {
            if (!_names.Contains(Path.GetFileName(folder)))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }
}
