using System.Security.Cryptography;

namespace Precalc.Build.Tasks;

/// <summary>
/// What a run of the generator read and wrote, with a hash of each file. The next run is needed just if one of them
/// differs. No file time counts: a checkout, an archive or a package can give a changed file any time.
/// </summary>
internal sealed class Receipt
{
    private const string FileName = "receipt.txt";
    private const string NoFile = "-";
    private const string LastLine = "Complete";

    private readonly List<(FileRole Role, string Hash, string Path)> _files = [];
    private bool _isComplete;

    /// <summary>Whether it is of a run that succeeded, and all its files are as they were.</summary>
    public bool IsCurrent => _isComplete && _files.TrueForAll(file => HashOf(file.Path) == file.Hash);

    /// <summary>It is not complete if there is none, or if it is damaged.</summary>
    public static Receipt Read(string folder)
    {
        var receipt = new Receipt();
        string path = Path.Combine(folder, FileName);
        foreach (string line in File.Exists(path) ? File.ReadAllLines(path) : [])
        {
            string[] fields = line.Split(['\t'], count: 3);
            if (fields.Length < 3 || !Enum.TryParse(fields[0], out FileRole role))
            {
                receipt._isComplete = line == LastLine;
                break;
            }

            receipt._files.Add((role, fields[1], fields[2]));
        }

        return receipt;
    }

    public static string HashOf(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            using var algorithm = SHA256.Create();
            return Convert.ToBase64String(algorithm.ComputeHash(stream));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return NoFile;
        }
    }

    public IEnumerable<string> PathsOf(FileRole role) =>
        _files.Where(file => file.Role == role).Select(file => file.Path);

    /// <summary>Notes a file as it is now.</summary>
    public void Add(FileRole role, string path) => _files.Add((role, HashOf(path), path));

    /// <param name="folder">Where it goes.</param>
    /// <param name="isComplete">Whether the run succeeded. If not, an editor can still use the files that it has.</param>
    public void Write(string folder, bool isComplete)
    {
        IEnumerable<string> lines = _files.Select(file => $"{file.Role}\t{file.Hash}\t{file.Path}");
        File.WriteAllLines(Path.Combine(folder, FileName), isComplete ? lines.Append(LastLine) : lines);
    }
}

internal enum FileRole
{
    /// <summary>An input, the generator itself, or an output that the build does not use.</summary>
    Other,

    /// <summary>To be compiled with the project.</summary>
    Source,

    /// <summary>To be referenced by it.</summary>
    Assembly,
}
