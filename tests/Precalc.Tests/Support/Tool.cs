using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Precalc.Cli;

namespace Precalc.Tests;

/// <summary>One run of the command line.</summary>
internal sealed record Tool(int Code, string Output, string Error)
{
    public JsonNode Json => Code == 0 ? JsonNode.Parse(Output) : throw new InvalidOperationException(Error);

    public static Tool Run(params string[] args) => Pipe([], args);

    public static Tool Eval(string json, string options = "") =>
        Pipe(Encoding.UTF8.GetBytes(json), ["eval", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    public static Tool Pipe(byte[] input, params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new Tool((int)Application.Run(args, new Streams(() => new MemoryStream(input), output, error)), output.ToString(), error.ToString());
    }

    public static Tool Spawn(string variable, string value, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Application).Assembly.Location, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment[variable] = value;
        using Process process = Process.Start(start);
        (string output, string error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new Tool(process.ExitCode, output, error);
    }
}
