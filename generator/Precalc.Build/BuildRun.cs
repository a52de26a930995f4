using System.Collections.Concurrent;
using System.Xml.Linq;
using Precalc.Build.Tasks;
using Precalc.Generator;
using Precalc.Generator.Files;
using Precalc.Generator.Requests;

namespace Precalc.Build;

/// <summary>
/// Brings the evaluators of one configuration up to date. Each has a folder beside the request, with a copy of its files
/// from the <see cref="GenerationCache"/>. A <see cref="Receipt"/> then tells the build what to compile and to link.
/// </summary>
/// <remarks>
/// A copy is written only if it differs, and then has the present time. So whatever goes by file times after this, such
/// as the compiler and publishing, runs again just when it must.
/// </remarks>
internal sealed class BuildRun(string requestFile, TextWriter log)
{
    private readonly string _folder = Path.GetDirectoryName(requestFile)!;
    private readonly TextWriter _log = TextWriter.Synchronized(log);
    private readonly Receipt _receipt = new();

    /// <summary>For each copy of a page of formulas, the class that it is of.</summary>
    private readonly Dictionary<string, string> _copies = [];
    private volatile bool _hasFailed;

    private static IEnumerable<string> GeneratorFiles =>
        Directory
            .GetFiles(AppContext.BaseDirectory, "Precalc.*")
            .Where(file => Path.GetExtension(file) is ".dll" or ".json")
            .Order();

    /// <summary>Goes on after a bad item, so that one build reports every mistake.</summary>
    public bool GenerateAll()
    {
        foreach (string file in GeneratorFiles.Append(requestFile))
        {
            _receipt.Add(FileRole.Other, file);
        }

        var request = XElement.Load(requestFile);
        var project = new RequestEntry(request.Element("Project")!);
        try
        {
            EvaluatorItem[] items = ReadItems(
                [.. request.Elements("Item").Select(item => new RequestEntry(item))],
                project
            );
            Generate(items, project);
            if (!_hasFailed)
            {
                DeleteFoldersBeside(items);
            }

            _receipt.Write(_folder, isComplete: !_hasFailed);
            return !_hasFailed;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            _log.WriteLine($"{project.Name} : error PRECALC004: {e.Message}");
            return false;
        }
    }

    private static bool HasContent(string path, byte[] content) =>
        File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(content);

    private EvaluatorItem[] ReadItems(RequestEntry[] entries, RequestEntry project)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        List<EvaluatorItem> items = [];
        foreach (RequestEntry entry in entries)
        {
            Attempt(entry, () =>
            {
                if (!names.Add(entry.Name))
                {
                    throw new InvalidInputException("Two items have this name, or one size of a range has it.");
                }

                // Noted before it is read, so that an edit in between is seen by the next build.
                if (EvaluatorItem.FullPath(entry[MetadataNames.FixFrom], project) is string fixedMasses)
                {
                    _receipt.Add(FileRole.Other, fixedMasses);
                }

                var item = EvaluatorItem.Parse(entry, project);
                IEnumerable<ClassRequest> sizes = item.Request.Evaluators().Except([item.Request]);
                if (sizes.FirstOrDefault(size => !names.Add(size.ClassName)) is ClassRequest taken)
                {
                    throw new InvalidInputException(
                        $"One of its sizes has the class {taken.ClassName}, and so has another item."
                    );
                }

                items.Add(item);
            });
        }

        return [.. items];
    }

    private void Generate(EvaluatorItem[] items, RequestEntry project)
    {
        using var cache = new GenerationCache(project["Cache"], GeneratorFiles);
        var fetched = new ConcurrentDictionary<EvaluatorItem, (string Name, byte[] Content)[]>();
        Parallel.ForEach(
            Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Pipeline.MostAtOnce },
            item => Attempt(item.Entry, () => Fetch(item))
        );

        // In the order of the items, which is then that of the compiler's inputs.
        foreach (EvaluatorItem item in items.Where(fetched.ContainsKey))
        {
            Attempt(item.Entry, () => Install(item, fetched[item], project["AssemblyVersion"]));
        }

        cache.Prune();

        void Fetch(EvaluatorItem item) =>
            fetched[item] = cache.FilesFor(item.Request, () =>
                _log.WriteLine($"Precalc: generating {item.Request.ClassName}")
            );
    }

    private void Install(EvaluatorItem item, (string Name, byte[] Content)[] files, string version)
    {
        string folder = Directory.CreateDirectory(Path.Combine(_folder, item.Request.ClassName)).FullName;
        foreach (string old in Directory.GetFiles(folder).ExceptBy(files.Select(file => file.Name), Path.GetFileName))
        {
            File.Delete(old);
        }

        foreach ((string name, byte[] content) in files)
        {
            FileRole role = item.RoleOf(name);
            byte[] installed = role == FileRole.Assembly ? KernelVersion.Stamp(content, version) : content;
            Write(Path.Combine(folder, name), installed, role);
            if (item.PlaceForCopyOf(name) is string copy)
            {
                WriteCopy(copy, content, item.Request.ClassName);
            }
        }
    }

    private void WriteCopy(string path, byte[] content, string className)
    {
        if (!_copies.TryAdd(path, className))
        {
            throw new InvalidInputException(
                $"The formulas of {_copies[path]} also go to {path}. Give Formulas another file, or a folder ending in /."
            );
        }

        Write(path, content, FileRole.Other);
    }

    private void Write(string path, byte[] content, FileRole role)
    {
        if (!HasContent(path, content))
        {
            AtomicFile.WriteAll(Path.GetDirectoryName(path)!, [(Path.GetFileName(path), content)]);
        }

        _receipt.Add(role, path);
    }

    private void DeleteFoldersBeside(EvaluatorItem[] items)
    {
        IEnumerable<string> names = items.Select(item => item.Request.ClassName);
        foreach (
            string folder in Directory
                .GetDirectories(_folder)
                .ExceptBy(names, Path.GetFileName, StringComparer.OrdinalIgnoreCase)
        )
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private void Attempt(RequestEntry item, Action step)
    {
        try
        {
            step();
        }
        catch (Exception e) when (BuildError.NumberOf(e) is int number)
        {
            _log.WriteLine(BuildError.Format(item, number, e.Message));
            _hasFailed = true;
        }
    }
}
