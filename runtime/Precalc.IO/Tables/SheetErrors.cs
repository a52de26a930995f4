using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Precalc.IO.Tables;

/// <summary>
/// ExcelDataReader reads an error such as #REF!, and a formula that was never calculated, as an empty cell, which would
/// mean no doubt. It does read the text of a cell whose type it does not know. So before it sees a workbook, such cells
/// get the made-up type "error" in the XML of their sheets.
/// </summary>
internal static partial class SheetErrors
{
    private const string UncalculatedAsText =
        """<${prefix}c ${place} t="error"><${prefix}v>#formula not calculated</${prefix}v></${prefix}c>""";

    public static void KeepAsText(ZipArchive workbook)
    {
        foreach (ZipArchiveEntry entry in workbook.Entries)
        {
            if (entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase))
            {
                RewriteSheet(entry);
            }
        }
    }

    private static void RewriteSheet(ZipArchiveEntry sheet)
    {
        using Stream stream = sheet.Open();
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);

        bool hasError = bytes.AsSpan().IndexOf(" t=\"e\""u8) >= 0;
        bool mayHaveFormula = bytes.AsSpan().IndexOf("f>"u8) >= 0;
        if (!hasError && !mayHaveFormula)
        {
            return;
        }

        // Latin-1 has a letter for every byte, so all that is not replaced comes back unchanged.
        string xml = Encoding.Latin1.GetString(bytes);
        xml = xml.Replace(" t=\"e\"", " t=\"error\"", StringComparison.Ordinal);
        xml = UncalculatedCell().Replace(xml, UncalculatedAsText);
        stream.SetLength(0);
        stream.Write(Encoding.Latin1.GetBytes(xml));
    }

    [GeneratedRegex(
        """
            <(?<prefix>\w+:)?c[ ] (?![^<>]*t="str") [^<>]*? (?<place>r="\w+") [^<>]*>  # A cell that is not text,
            <(\w+:)?f\b[^<>]*> [^<]* </(\w+:)?f>                                       # with a formula,
            ( <(\w+:)?v[ ]?/> | <(\w+:)?v></(\w+:)?v> )?                               # and an empty value or none.
            </(\w+:)?c>
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UncalculatedCell();
}
