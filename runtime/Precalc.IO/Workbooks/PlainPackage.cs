using System.IO.Compression;
using System.IO.Packaging;
using System.Xml;

namespace Precalc.IO.Workbooks;

/// <summary>Packs the parts that the cells need into a new package, for a workbook whose own package the Open XML SDK refuses.</summary>
/// <remarks>
/// Some writers part folders with backslashes, give no content types, or leave a broken link to a part that holds no cells.
/// So only the links are trusted. They are followed from the root, and the kind of each link tells the type of its part.
/// </remarks>
internal sealed class PlainPackage(ZipArchive original, Package copy)
{
    private const int MaxCharactersOfLinks = 1 << 24;

    private const string ToWorkbook = "officeDocument";

    private static readonly string[] FromWorkbook = ["worksheet", "sharedStrings", "styles"];

    private static readonly Uri Root = new("/", UriKind.Relative);

    private static readonly Link ToUsualWorkbook = new(
        Id: "workbook",
        $"http://schemas.openxmlformats.org/officeDocument/2006/relationships/{ToWorkbook}",
        PackUriHelper.CreatePartUri(new Uri("xl/workbook.xml", UriKind.Relative))
    );

    public static MemoryStream Of(Stream package)
    {
        using var original = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true);
        var bytes = new MemoryStream();
        using var copy = Package.Open(bytes, FileMode.Create, FileAccess.Write);
        new PlainPackage(original, copy).CopyWorkbook();
        return bytes;
    }

    private void CopyWorkbook()
    {
        Link main = LinksOf(Root).FirstOrDefault(link => link.Kind == ToWorkbook) ?? ToUsualWorkbook;
        PackagePart workbook = CopyPart(main.Target, "sheet.main");
        copy.CreateRelationship(main.Target, TargetMode.Internal, main.Type);
        foreach (Link link in LinksOf(main.Target).Where(link => FromWorkbook.Contains(link.Kind)))
        {
            CopyPart(link.Target, link.Kind);
            workbook.CreateRelationship(link.Target, TargetMode.Internal, link.Type, link.Id);
        }
    }

    private PackagePart CopyPart(Uri name, string type)
    {
        using Stream source = Open(name) ?? throw new InvalidDataException($"It has no {name}.");
        string contentType = $"application/vnd.openxmlformats-officedocument.spreadsheetml.{type}+xml";
        PackagePart part = copy.CreatePart(name, contentType, CompressionOption.Fast);
        using Stream target = part.GetStream(FileMode.Create, FileAccess.Write);
        source.CopyTo(target);
        return part;
    }

    private IEnumerable<Link> LinksOf(Uri source)
    {
        using Stream? links = Open(PackUriHelper.GetRelationshipPartUri(source));
        var settings = new XmlReaderSettings { MaxCharactersInDocument = MaxCharactersOfLinks };
        using XmlReader? xml = links is null ? null : XmlReader.Create(links, settings);
        while (xml?.Read() == true)
        {
            if (xml["Target"] is string path && Uri.TryCreate(path, UriKind.Relative, out Uri? target))
            {
                yield return new Link(xml["Id"], xml["Type"] ?? "", PackUriHelper.ResolvePartUri(source, target));
            }
        }
    }

    private Stream? Open(Uri name)
    {
        string path = Uri.UnescapeDataString(name.OriginalString).TrimStart('/');
        return original.Entries.FirstOrDefault(IsAtPath)?.Open();

        bool IsAtPath(ZipArchiveEntry entry) =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase);
    }

    private sealed record Link(string? Id, string Type, Uri Target)
    {
        public string Kind => Path.GetFileName(Type);
    }
}
