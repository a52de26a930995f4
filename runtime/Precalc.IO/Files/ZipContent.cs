using System.IO.Compression;
using Precalc.IO.Text;

namespace Precalc.IO.Files;

/// <summary>Tells a workbook from a zip archive of a data file, and finds that file.</summary>
internal static class ZipContent
{
    private const long MaxBytes = 256 << 20;
    private const long MaxUnpackedBytes = 512 << 20;
    private const int FilesNamed = 5;

    /// <summary>Reads the whole file into memory, since an archive has its index at the end.</summary>
    public static MemoryStream ReadAll(InputFile file)
    {
        file.LimitTo(MaxBytes);
        var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes;
    }

    public static void CheckUnpackedSize(ZipArchive workbook, InputFile file)
    {
        // Summed as doubles, since a damaged archive can claim lengths that overflow a long.
        if (workbook.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw new LimitExceededException(
                $"{file.Name} unpacks to more than the limit of {MaxUnpackedBytes >> 20} MiB. Save it as CSV."
            );
        }
    }

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "mimetype" or ['x', 'l', '/', ..]);

    /// <summary>The one file, or the one that is left when notes and what systems add are passed over.</summary>
    public static ZipArchiveEntry DataFile(ZipArchive archive, InputFile file)
    {
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is [not '.', ..])];
        ZipArchiveEntry[] data = files.Length == 1 ? files : Array.FindAll(files, MayBeData);
        if (data is not [ZipArchiveEntry only])
        {
            string names = string.Join(", ", files.Take(FilesNamed).Select(entry => Excerpt.Of(entry.FullName)));
            throw file.Error(
                $"this zip archive has {data.Length} data files ({names}). Unpack it, and give one of them."
            );
        }

        return only.IsEncrypted ? throw file.Error("this zip archive has a password. Unpack it first.") : only;
    }

    private static bool MayBeData(ZipArchiveEntry entry)
    {
        string name = entry.Name.ToLowerInvariant();
        bool isNote = name.Contains("readme") || name.Contains("licen") || name.Contains("citation");
        return !isNote
            && Path.GetExtension(name) is ".csv" or ".tsv" or ".txt" or ".gpx" or ".json" or ".xlsx" or ".gz" or ".kml";
    }
}
