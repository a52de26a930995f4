namespace Precalc.Generator;

/// <summary>A file that appears whole or not at all: it is written under a passing name, and renamed by <see cref="Commit"/>.</summary>
internal sealed class WholeFile : IDisposable
{
    private readonly string _target;
    private readonly string? _passing;

    public WholeFile(string path)
    {
        _target = Path.GetFullPath(path);
        if (Directory.Exists(_target) || !Directory.Exists(Path.GetDirectoryName(_target)))
        {
            throw new IOException(
                $"Cannot write '{path}': {(Directory.Exists(_target) ? "it is a folder" : "its folder does not exist")}."
            );
        }

        // A rename would replace a device, or a link instead of what it leads to.
        if (
            !_target.StartsWith("/dev/", StringComparison.Ordinal)
            || _target.StartsWith("/dev/shm/", StringComparison.Ordinal)
        )
        {
            _target = Resolve(_target);
            _passing = Path.Combine(Path.GetDirectoryName(_target)!, $".precalc-{Path.GetRandomFileName()}.tmp");
        }

        try
        {
            Stream = new FileStream(
                _passing ?? _target,
                _passing is null ? FileMode.Open : FileMode.CreateNew,
                FileAccess.Write,
                FileShare.Read | FileShare.Delete,
                bufferSize: 0
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Cannot write '{path}': {e.Message.Replace(_passing ?? _target, path, StringComparison.Ordinal)}",
                e
            );
        }

        AppDomain.CurrentDomain.ProcessExit += Discard;
    }

    public Stream Stream { get; }

    /// <summary>The full path, with links followed in the file and in its folders.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        string target = file.LinkTarget is null
            ? file.FullName
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(target) is string folder
            ? Path.Combine(Resolve(folder), Path.GetFileName(target))
            : target;
    }

    public void Commit()
    {
        Stream.Dispose();
        if (_passing is not null)
        {
            if (!OperatingSystem.IsWindows() && File.Exists(_target))
            {
                File.SetUnixFileMode(_passing, File.GetUnixFileMode(_target));
            }

            File.Move(_passing, _target, overwrite: true);
        }
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Discard;
        Stream.Dispose();
        Discard(null, EventArgs.Empty);
    }

    private void Discard(object? sender, EventArgs arguments)
    {
        if (_passing is not null)
        {
            File.Delete(_passing);
        }
    }
}
