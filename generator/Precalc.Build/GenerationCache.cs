using System.Security.Cryptography;
using System.Text;
using Precalc.Build.Tasks;
using Precalc.Generator;
using Precalc.Generator.Files;
using Precalc.Generator.Requests;

namespace Precalc.Build;

/// <summary>
/// The generated files that all configurations and target frameworks of a project share. Each request has a folder,
/// named by a hash of itself and of the generator. One process at a time has the cache.
/// </summary>
internal sealed class GenerationCache : IDisposable
{
    /// <summary>The folders that are kept beside those of this run, for other configurations and for going back.</summary>
    private const int MostUnused = 16;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(1);

    private readonly string _folder;
    private readonly string _generator;
    private readonly FileStream _lock;
    private int _used;

    /// <summary>Waits until no other process has it.</summary>
    /// <param name="folder">Where it is.</param>
    /// <param name="generatorFiles">The files that decide what the generator emits.</param>
    public GenerationCache(string folder, IEnumerable<string> generatorFiles)
    {
        _folder = Directory.CreateDirectory(folder).FullName;
        _generator = string.Join(' ', generatorFiles.Select(Receipt.HashOf));
        _lock = Lock(Path.Combine(folder, "lock"));
    }

    /// <summary>Thread-safe, for different requests.</summary>
    /// <param name="request">What is wanted.</param>
    /// <param name="onGenerating">Told if that is not there, or has been changed.</param>
    public (string Name, byte[] Content)[] FilesFor(ClassRequest request, Action onGenerating)
    {
        byte[] key = SHA256.HashData(Encoding.UTF8.GetBytes($"{_generator}\n{request.Command}\n{request.Packaging}"));
        string entry = Path.Combine(_folder, Convert.ToHexStringLower(key.AsSpan(0, 12)));
        var receipt = Receipt.Read(entry);
        if (!receipt.IsCurrent)
        {
            onGenerating();
            receipt = new Receipt();
            string[] paths = AtomicFile.WriteAll(entry, Pipeline.Generate(request).Contents());
            Array.ForEach(paths, path => receipt.Add(FileRole.Other, path));
            receipt.Write(entry, isComplete: true);
        }

        Interlocked.Increment(ref _used);
        Directory.SetLastWriteTimeUtc(entry, DateTime.UtcNow);
        return [.. receipt.PathsOf(FileRole.Other).Select(path => (Path.GetFileName(path), File.ReadAllBytes(path)))];
    }

    /// <summary>Deletes what has not been used for the longest.</summary>
    public void Prune()
    {
        IEnumerable<string> byRecency = Directory
            .GetDirectories(_folder)
            .OrderByDescending(Directory.GetLastWriteTimeUtc);
        foreach (string entry in byRecency.Skip(_used + MostUnused))
        {
            Directory.Delete(entry, recursive: true);
        }
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>The system frees such a lock however its process ends.</summary>
    private static FileStream Lock(string path)
    {
        DateTime deadline = DateTime.UtcNow + LongestWait;
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(path) && DateTime.UtcNow < deadline)
            {
                Thread.Sleep(RetryInterval);
            }
        }
    }
}
