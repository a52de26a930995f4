using Precalc;
using Precalc.Build;
using Precalc.Generator;

// Run by Precalc.Build.targets, in the project's folder, as: Precalc.Build PROJECT ITEMS-FILE
string folder = Path.GetDirectoryName(args[1])!;
string[] records = File.ReadAllText(args[1]).Split("|item|", StringSplitOptions.TrimEntries);
string generatorVersion = string.Join(
    ' ',
    Directory
        .GetFiles(AppContext.BaseDirectory, "Precalc.*.dll")
        .Order()
        .Select(file => File.GetLastWriteTimeUtc(file).Ticks)
);
var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
bool failed = false;
File.Delete(Path.Combine(folder, "done.txt"));
foreach (string[] fields in records[1..].Select(record => record.Split('|', StringSplitOptions.TrimEntries)))
{
    try
    {
        Generate(
            names.Add(fields[0])
                ? EvaluatorItem.Parse(fields, rootNamespace: records[0])
                : throw new InvalidInputException("Two items have this name.")
        );
    }
    catch (Exception e) when (BuildError.NumberOf(e) is int number)
    {
        Console.WriteLine(BuildError.Format(args[0], fields[0], number, e.Message));
        failed = true;
    }
}

if (failed)
{
    return 1;
}

foreach (string removed in Directory.GetDirectories(folder).Where(path => !names.Contains(Path.GetFileName(path))))
{
    Directory.Delete(removed, recursive: true);
}

File.WriteAllText(Path.Combine(folder, "done.txt"), generatorVersion);
return 0;

void Generate(EvaluatorItem item)
{
    string name = item.Request.ClassName;
    string target = Path.Combine(folder, name);
    string stampFile = Path.Combine(target, "stamp.txt");
    string stamp = $"{generatorVersion}\n{item.Request.Command}";
    if (
        !File.Exists(Path.Combine(target, $"{name}.cs"))
        || !File.Exists(stampFile)
        || File.ReadAllText(stampFile) != stamp
    )
    {
        Console.WriteLine($"Precalc: generating {name}");
        Pipeline.Generate(item.Request).WriteTo(target);
        File.WriteAllText(stampFile, stamp);
    }

    if (item.FormulasFile is string path)
    {
        string page =
            Path.EndsInDirectorySeparator(path) || Directory.Exists(path) ? Path.Combine(path, $"{name}.md") : path;
        Directory.CreateDirectory(Path.GetDirectoryName(page)!);
        File.Copy(Path.Combine(target, "formulas.md"), page, overwrite: true);
    }
}
