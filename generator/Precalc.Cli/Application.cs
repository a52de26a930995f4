using System.CommandLine;
using Precalc.Generator;

namespace Precalc.Cli;

/// <summary>Parses the command line, runs the command, and turns each expected failure into a message and an exit code.</summary>
internal static class Application
{
    /// <summary>EPIPE: whoever reads the output, such as head, has had enough.</summary>
    private const int BrokenPipe = 32;

    private static readonly Dictionary<string, Func<Streams, Command>> Commands = new()
    {
        ["eval"] = streams => new EvalCommand(streams),
        ["explain"] = streams => new ExplainCommand(streams),
        ["batch"] = streams => new BatchCommand(streams),
        ["track"] = streams => new TrackCommand(streams),
        ["generate"] = streams => new GenerateCommand(streams),
        ["formula"] = streams => new FormulaCommand(streams),
        ["verify"] = streams => new VerifyCommand(streams),
    };

    public static ExitCode Run(string[] args, Streams streams)
    {
        var root = new RootCommand(
            "Dempster's rule for reports in time order, worked out in advance.\nExample: precalc eval sightings.json"
        );

        // Making a command takes milliseconds of start-up, so a named one is made alone.
        bool isNamed = args.Length > 0 && Commands.ContainsKey(args[0]);
        foreach ((string name, Func<Streams, Command> create) in Commands)
        {
            if (!isNamed || name == args[0])
            {
                root.Add(create(streams));
            }
        }

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
            streams.Error.WriteLine(
                $"error: {parsed.Errors[0].Message.Replace("expected type 'System.Int32'", "a whole number", StringComparison.Ordinal)}\nSee 'precalc{command} --help'."
            );
            return ExitCode.BadInput;
        }

        try
        {
            parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = streams.Output,
                    Error = streams.Error,
                }
            );
            streams.Output.Flush();
            return ExitCode.Done;
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            return ExitCode.Done;
        }
        catch (Exception e) when (ExitCodeOf(e) is ExitCode code)
        {
            streams.Progress?.Clear();
            streams.Error.WriteLine(
                code == ExitCode.Interrupted ? "Stopped." : $"error: {Display.Printable(e.Message)}"
            );
            return code;
        }
    }

    private static ExitCode? ExitCodeOf(Exception e) =>
        e switch
        {
            InvalidInputException or EvaluatorLoadException or ArgumentException { ParamName: "path" } =>
                ExitCode.BadInput,
            MarkedRowsException marked => marked.Code,
            TotalConflictException => ExitCode.TotalConflict,
            OperationCanceledException => ExitCode.Interrupted,
            LimitExceededException => ExitCode.PastLimit,
            IOException or UnauthorizedAccessException or VerificationException => ExitCode.Failed,
            _ => null,
        };
}
