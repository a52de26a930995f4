using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;
using Precalc.Cli;
using Precalc.Cli.Terminal;

namespace Precalc.Tests.Support;

/// <summary>One run of the command line.</summary>
internal sealed record Tool(int Code, string Output, string Error)
{
    /// <summary>The output of a run that must have succeeded.</summary>
    public JsonNode Json
    {
        get
        {
            if (Code != 0)
            {
                throw new InvalidOperationException(Error);
            }

            return JsonNode.Parse(Output);
        }
    }

    /// <summary>CSV output as a dictionary for each row, read by a parser that is not the product's.</summary>
    public Dictionary<string, string>[] Rows
    {
        get
        {
            using var parser = new TextFieldParser(new StringReader(Output)) { Delimiters = [","] };
            string[] header = parser.ReadFields() ?? throw new InvalidOperationException(Error);
            List<Dictionary<string, string>> rows = [];
            while (parser.ReadFields() is string[] cells)
            {
                rows.Add(ByColumnName(header, cells));
            }

            return [.. rows];
        }
    }

    /// <summary>Runs in this process, with nothing on standard input.</summary>
    public static Tool Run(params string[] args) => Pipe([], args);

    public static Tool Eval(string text, string options = "") => On("eval", text, options);

    /// <summary>Runs a command on a text, with options that are parted by spaces.</summary>
    public static Tool On(string command, string text, string options = "")
    {
        string[] words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Pipe(Encoding.UTF8.GetBytes(text), [command, "-", .. words]);
    }

    /// <summary>Runs in this process, with these bytes on standard input.</summary>
    public static Tool Pipe(byte[] input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        ExitCode code = Application.Run(args, new Streams(() => new MemoryStream(input), output, error));
        return new Tool((int)code, output.ToString(), error.ToString());
    }

    /// <summary>Runs in a process of its own, with one more environment variable.</summary>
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
        string output = process.StandardOutput.ReadToEnd();
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new Tool(process.ExitCode, output, error);
    }

    public override string ToString() => $"exit {Code}\n{Output}{Error}";

    /// <summary>Of two columns with one name, the first is taken.</summary>
    private static Dictionary<string, string> ByColumnName(string[] header, string[] cells)
    {
        if (cells.Length != header.Length)
        {
            throw new InvalidOperationException("A row is ragged.");
        }

        return header.Zip(cells).DistinctBy(pair => pair.First).ToDictionary();
    }
}
