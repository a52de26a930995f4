using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Precalc.IO.Workbooks;

/// <summary>Packs a workbook again without the flaws that spreadsheet programs forgive, and the Open XML SDK does not.</summary>
/// <remarks>
/// Some writers part folders with backslashes. Others leave a broken link to a part that holds no cells, such as the theme or
/// the properties that were removed for privacy.
/// </remarks>
internal static class PlainPackage
{
    private const int MaxCharactersOfLinks = 1 << 24;

    private static readonly string[] NeededLinks = ["/officeDocument", "/worksheet", "/sharedStrings", "/styles"];

    public static MemoryStream Of(Stream package)
    {
        using var original = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true);
        var bytes = new MemoryStream();
        using var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry entry in original.Entries)
        {
            using Stream source = entry.Open();
            using Stream target = copy.CreateEntry(entry.FullName.Replace('\\', '/'), CompressionLevel.Fastest).Open();
            if (entry.FullName.EndsWith(".rels", StringComparison.Ordinal))
            {
                CopyNeededLinks(source, target);
            }
            else
            {
                source.CopyTo(target);
            }
        }

        return bytes;
    }

    private static void CopyNeededLinks(Stream source, Stream target)
    {
        using var xml = XmlReader.Create(
            source,
            new XmlReaderSettings { MaxCharactersInDocument = MaxCharactersOfLinks }
        );
        xml.MoveToContent();
        XNamespace schema = xml.NamespaceURI;
        var links = new XElement(schema + xml.LocalName);
        while (xml.ReadToFollowing("Relationship", schema.NamespaceName))
        {
            if (
                xml["Type"] is string type
                && NeededLinks.Any(ending => type.EndsWith(ending, StringComparison.Ordinal))
            )
            {
                links.Add(
                    new XElement(schema + xml.LocalName, Attribute("Id"), Attribute("Type"), Attribute("Target"))
                );
            }
        }

        links.Save(target);

        XAttribute Attribute(string name) => new(name, xml[name] ?? "");
    }
}
