using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;
using Precalc.Cli;

namespace Precalc.Tests;

/// <summary>One run of the command line.</summary>
internal sealed record Tool(int Code, string Output, string Error)
{
    public override string ToString() => $"exit {Code}\n{Output}{Error}";

    public JsonNode Json => Code == 0 ? JsonNode.Parse(Output) : throw new InvalidOperationException(Error);

    public static Tool Run(params string[] args) => Pipe([], args);

    /// <summary>CSV output as a dictionary for each row, read by a parser that is not the product's.</summary>
    public Dictionary<string, string>[] Rows
    {
        get
        {
            using var parser = new TextFieldParser(new StringReader(Output)) { Delimiters = [","] };
            string[] header = parser.ReadFields() ?? throw new InvalidOperationException(Error);
            return
            [
                .. Enumerable
                    .Repeat(parser, int.MaxValue)
                    .Select(source => source.ReadFields())
                    .TakeWhile(cells => cells is not null)
                    .Select(cells =>
                        cells.Length == header.Length
                            ? header.Zip(cells).DistinctBy(pair => pair.First).ToDictionary()
                            : throw new InvalidOperationException("A row is ragged.")
                    ),
            ];
        }
    }

    public static Tool Eval(string text, string options = "") => On("eval", text, options);

    public static Tool On(string command, string text, string options = "") =>
        Pipe(
            Encoding.UTF8.GetBytes(text),
            [command, "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        );

    public static Tool Pipe(byte[] input, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        return new Tool(
            (int)Application.Run(args, new Streams(() => new MemoryStream(input), output, error)),
            output.ToString(),
            error.ToString()
        );
    }

    public static Tool Spawn(string variable, string value, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Application).Assembly.Location, .. args]);
        start.Environment[variable] = value;
        return Spawn(start);
    }

    public static Tool Spawn(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using Process process = Process.Start(start);
        (string output, string error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new Tool(process.ExitCode, output, error);
    }
}
