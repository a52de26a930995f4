using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Precalc.IO.Files;

namespace Precalc.IO.Tables;

/// <summary>
/// The sheets of an xlsx file, one at a time. Numbers and dates become the text that a clean CSV file would have.
/// </summary>
internal sealed class Workbook : IRowSource
{
    private const long MaxBytes = 256 << 20;
    private const long MaxUnpackedBytes = 512 << 20;
    private const int MaxRows = 1 << 20;

    /// <summary>A sheet counts its days from here. An earlier date is a time of day alone.</summary>
    private const int FirstYear = 1900;

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private long _line;

    private Workbook(InputFile file, IExcelDataReader reader)
    {
        _file = file;
        _reader = reader;
    }

    public string SheetName => _reader.Name;

    public bool SheetIsVisible => _reader.VisibleState is null or "" or "visible";

    public int SheetCount => _reader.ResultsCount;

    /// <summary>
    /// Reads the whole file into memory, since a zip archive has its index at the end, and goes to the first sheet.
    /// </summary>
    public static Workbook Open(InputFile file)
    {
        file.LimitTo(MaxBytes);
        var bytes = new MemoryStream();
        file.CopyTo(bytes);

        // ExcelDataReader asks for Windows-1252 whatever the file holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IExcelDataReader reader = Guarded(file, () => CreateReader(bytes, file.Name));
        return new Workbook(file, reader);
    }

    public bool NextSheet()
    {
        _line = 0;
        return Guarded(_file, _reader.NextResult);
    }

    public bool ReadInto(RowBuffer rows)
    {
        while (Guarded(_file, _reader.Read))
        {
            _line++;
            if (_line > MaxRows || _reader.FieldCount > IRowSource.MaxColumns)
            {
                throw new LimitExceededException(
                    $"{_file.Name}: the sheet is past the limit of {MaxRows} rows or {IRowSource.MaxColumns} columns."
                );
            }

            string[] cells = Guarded(_file, ReadCells);
            if (!Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
            {
                rows.AddRow(cells, _line);
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _reader.Dispose();

    private static IExcelDataReader CreateReader(MemoryStream bytes, string fileName)
    {
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            // Summed as doubles, since a damaged archive can claim lengths that overflow a long.
            double unpackedBytes = archive.Entries.Sum(entry => (double)entry.Length);
            if (unpackedBytes > MaxUnpackedBytes)
            {
                throw new LimitExceededException(
                    $"{fileName} unpacks to more than the limit of {MaxUnpackedBytes >> 20} MiB. Save it as CSV."
                );
            }

            SheetErrors.KeepAsText(archive);
        }

        bytes.Position = 0;
        return ExcelReaderFactory.CreateOpenXmlReader(bytes);
    }

    /// <summary>ExcelDataReader reports a damaged file by whatever its parsing happens to throw.</summary>
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (LimitExceededException or OutOfMemoryException))
        {
            throw file.Error($"this is not an xlsx workbook, or it is damaged. {e.Message}");
        }
    }

    private static string TextOf(object? value) =>
        value switch
        {
            DateTime { Year: < FirstYear } time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            true => "true",
            false => "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private string[] ReadCells()
    {
        string[] cells = new string[_reader.FieldCount];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = TextOf(_reader.GetValue(column));
        }

        return cells;
    }
}
