using System.IO.Compression;
using System.Text;

namespace Precalc.Tests.Support;

internal static class Archives
{
    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] files) =>
        Zip(files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text))));

    /// <summary>A zip archive with each of its files changed.</summary>
    public static byte[] Rewritten(byte[] zip, Func<byte[], byte[]> change)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        return Zip(archive.Entries.Select(entry => (entry.FullName, change(ContentOf(entry)))));
    }

    public static byte[] Without(byte[] zip, string partOfName)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        return Zip(
            from entry in archive.Entries
            where !entry.FullName.Contains(partOfName, StringComparison.Ordinal)
            select (entry.FullName, ContentOf(entry))
        );
    }

    private static byte[] ContentOf(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        byte[] content = new byte[entry.Length];
        stream.ReadExactly(content);
        return content;
    }

    private static byte[] Zip(IEnumerable<(string Name, byte[] Content)> files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }
}
