using System.Text;
using Microsoft.VisualBasic.FileIO;
using Precalc.IO;

namespace Precalc.Benchmarks.Workloads;

/// <summary>A track file in CSV whose truth is known. The columns that hold the truth are kept from the reader.</summary>
internal sealed class LabelledFile
{
    private static readonly string[] ColumnsOfTruth = ["truth", "miss_m", "ship"];

    private readonly List<string[]> _rows = [];
    private readonly string[] _header;

    public LabelledFile(string path)
    {
        using var parser = new TextFieldParser(path) { Delimiters = [","] };
        _header = parser.ReadFields();
        while (parser.ReadFields() is string[] cells)
        {
            _rows.Add(cells);
        }
    }

    /// <summary>The cells of a column, or null if there is no such column.</summary>
    public string[] this[string column] =>
        Array.IndexOf(_header, column) is >= 0 and var index ? [.. _rows.Select(cells => cells[index])] : null;

    public TrackFile Read(TrackFileOptions options = null)
    {
        IEnumerable<string> lines = _rows
            .Prepend(_header)
            .Select(cells => string.Join(',', cells.Where(IsShown).Select(Quoted)));
        return TrackFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines))), "the file", options);

        bool IsShown(string cell, int index) => !ColumnsOfTruth.Contains(_header[index]);

        static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
