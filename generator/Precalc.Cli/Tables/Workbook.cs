using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Precalc.Cli;

/// <summary>The sheets of an xlsx file. Numbers and dates become the text that a clean CSV file would have.</summary>
internal sealed partial class Workbook : IRowSource
{
    private const long MaxBytes = 256 << 20;
    private const long MaxUnpackedBytes = 512 << 20;
    private const int MaxRows = 1 << 20;

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private long _line;

    public Workbook(InputFile file)
    {
        (_file, file.Limit) = (file, MaxBytes);
        var bytes = new MemoryStream();
        file.CopyTo(bytes);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _reader = Guarded(() =>
        {
            using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
            {
                if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
                {
                    throw new LimitExceededException(
                        $"{file.Name} unpacks to more than the limit of 512 MiB. Save it as CSV."
                    );
                }

                foreach (
                    ZipArchiveEntry sheet in archive.Entries.Where(entry =>
                        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
                    )
                )
                {
                    KeepErrorsAsText(sheet);
                }
            }

            bytes.Position = 0;
            return ExcelReaderFactory.CreateOpenXmlReader(bytes);
        });
    }

    public string SheetName => _reader.Name;

    public bool IsVisible => _reader.VisibleState is null or "" or "visible";

    public int SheetCount => _reader.ResultsCount;

    public bool NextSheet()
    {
        _line = 0;
        return Guarded(_reader.NextResult);
    }

    public bool ReadInto(RowBuffer rows)
    {
        string[] cells;
        do
        {
            if (!Guarded(_reader.Read))
            {
                return false;
            }

            cells =
                ++_line <= MaxRows && _reader.FieldCount <= Table.MaxColumns
                    ? Guarded(() => Enumerable.Range(0, _reader.FieldCount).Select(Text).ToArray())
                    : throw new LimitExceededException(
                        $"{_file.Name}: the sheet is past the limit of {MaxRows} rows or {Table.MaxColumns} columns."
                    );
        } while (Array.TrueForAll(cells, string.IsNullOrWhiteSpace));

        Array.ForEach(cells, cell => rows.AddCell(cell));
        rows.EndRow(_line);
        return true;
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>
    /// The library reads an error such as #REF!, and a formula that was never calculated, as an empty cell, which would
    /// mean no doubt. With a type that it does not know, it reads their text.
    /// </summary>
    private static void KeepErrorsAsText(ZipArchiveEntry sheet)
    {
        using Stream stream = sheet.Open();
        byte[] xml = new byte[stream.Length];
        stream.ReadExactly(xml);
        if (xml.AsSpan().IndexOf(" t=\"e\""u8) >= 0 || xml.AsSpan().IndexOf("f>"u8) >= 0)
        {
            string text = Encoding.Latin1.GetString(xml).Replace(" t=\"e\"", " t=\"error\"", StringComparison.Ordinal);
            stream.SetLength(0);
            stream.Write(
                Encoding.Latin1.GetBytes(
                    Uncalculated()
                        .Replace(
                            text,
                            "<${prefix}c ${place} t=\"error\"><${prefix}v>#formula not calculated</${prefix}v></${prefix}c>"
                        )
                )
            );
        }
    }

    [GeneratedRegex(
        """<(?<prefix>\w+:)?c (?![^<>]*t="str")[^<>]*?(?<place>r="\w+")[^<>]*><(\w+:)?f\b[^<>]*>[^<]*</(\w+:)?f>(<(\w+:)?v ?/>|<(\w+:)?v></(\w+:)?v>)?</(\w+:)?c>"""
    )]
    private static partial Regex Uncalculated();

    private string Text(int column) =>
        _reader.GetValue(column) switch
        {
            DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            bool truth => truth ? "true" : "false",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>The library reports a damaged file by whatever its parsing happens to throw.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (LimitExceededException or OutOfMemoryException))
        {
            throw _file.Error($"this is not an xlsx workbook, or it is damaged. {e.Message}");
        }
    }
}
