// The generator compiles this file too. The command line sees both copies, so their names must differ.
#if GENERATOR
namespace Precalc.Generator.Files;

#else
namespace Precalc.IO.Files;

#endif

/// <summary>
/// A file that appears whole or not at all. It is written under a temporary name in its own folder, and
/// <see cref="Commit"/> renames it. Disposing it, or the end of the process, discards what was not committed.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _target;

    /// <summary>Null for a device or a pipe, which is written directly.</summary>
    private readonly string? _temporary;

    private AtomicFile(string target, string? temporary, Stream stream)
    {
        _target = target;
        _temporary = temporary;
        Stream = stream;
        AppDomain.CurrentDomain.ProcessExit += OnProcessExit;
    }

    public Stream Stream { get; }

    /// <exception cref="IOException">The file cannot be written.</exception>
    public static AtomicFile Create(string path)
    {
        string fullPath = Path.GetFullPath(path);
        if (Directory.Exists(fullPath))
        {
            throw new IOException($"Cannot write '{path}': it is a folder.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(fullPath)))
        {
            throw new IOException($"Cannot write '{path}': its folder does not exist.");
        }

        // A rename would replace the device or the pipe itself.
        if (OpenIfSpecial(fullPath, shownAs: path) is FileStream device)
        {
            return new AtomicFile(fullPath, temporary: null, device);
        }

        // It would also replace a link, instead of the file that the link leads to.
        string target = Resolve(fullPath);
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".precalc-{Path.GetRandomFileName()}.tmp");
        return new AtomicFile(target, temporary, Open(temporary, FileMode.CreateNew, shownAs: path));
    }

    /// <summary>Writes every file before it replaces any, and returns their paths.</summary>
    public static string[] WriteAll(string folder, IEnumerable<(string Name, byte[] Content)> contents)
    {
        Directory.CreateDirectory(folder);
        List<string> paths = [];
        List<AtomicFile> files = [];
        try
        {
            foreach ((string name, byte[] content) in contents)
            {
                string path = Path.Combine(folder, name);
                AtomicFile file = Create(path);
                paths.Add(path);
                files.Add(file);
                file.Stream.Write(content);
            }

            files.ForEach(file => file.Commit());
            return [.. paths];
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>The full path, with links followed in the file and in its folders.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        FileSystemInfo target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;
        string? folder = Path.GetDirectoryName(target.FullName);
        return folder is null ? target.FullName : Path.Combine(Resolve(folder), Path.GetFileName(target.FullName));
    }

    public void Commit()
    {
        Stream.Dispose();
        if (_temporary is null)
        {
            return;
        }

        // A private file stays private when it is replaced.
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            File.SetUnixFileMode(_temporary, File.GetUnixFileMode(_target));
        }

        File.Move(_temporary, _target, overwrite: true);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnProcessExit;
        Stream.Dispose();
        DeleteTemporary();
    }

    /// <summary>Null for an ordinary file, and for none. No other has a length, and no other can be given one.</summary>
    private static FileStream? OpenIfSpecial(string fullPath, string shownAs)
    {
        if (IsDevice(fullPath))
        {
            return Open(fullPath, FileMode.Open, shownAs);
        }

        var file = new FileInfo(Resolve(fullPath));
        if (!file.Exists || file.Length > 0 || file.IsReadOnly)
        {
            return null;
        }

        FileStream stream = Open(fullPath, FileMode.Open, shownAs);
        try
        {
            stream.SetLength(0);
        }
        catch (Exception e) when (e is IOException or NotSupportedException)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static bool IsDevice(string fullPath) =>
        fullPath.StartsWith(@"\\.\", StringComparison.Ordinal)
        || (
            fullPath.StartsWith("/dev/", StringComparison.Ordinal)
            && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );

    private static FileStream Open(string path, FileMode mode, string shownAs)
    {
        try
        {
            return new FileStream(path, mode, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string cause = e.Message.Replace(path, shownAs, StringComparison.Ordinal);
            throw new IOException($"Cannot write '{shownAs}': {cause}", e);
        }
    }

    private void OnProcessExit(object? sender, EventArgs arguments) => DeleteTemporary();

    private void DeleteTemporary()
    {
        if (_temporary is not null)
        {
            File.Delete(_temporary);
        }
    }
}
