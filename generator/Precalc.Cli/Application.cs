using System.CommandLine;
using System.CommandLine.Parsing;
using Precalc.Cli.Commands;
using Precalc.Cli.Terminal;
using Precalc.Generator;

namespace Precalc.Cli;

/// <summary>
/// Parses the command line, runs the command, and turns each expected failure into a message and an exit code.
/// </summary>
internal static class Application
{
    /// <summary>EPIPE: whoever reads the output, such as head, has had enough.</summary>
    private const int BrokenPipe = 32;

    private static readonly Dictionary<string, Func<Streams, Command>> CommandByName = new()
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
        RootCommand root = CreateRoot(args, streams);

        // An argument that starts with @ is a name like any other, and not a file of further arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            WriteUsageError(parsed, streams);
            return ExitCode.BadInput;
        }

        try
        {
            Invoke(parsed, streams);
            return ExitCode.Done;
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            streams.WriteStatus("Stopped.");
            return ExitCode.Interrupted;
        }
        catch (Exception e) when (IsOutOfMemory(e))
        {
            streams.WriteError(
                "There is not enough memory for this. Split the input, ask for less, or allow more memory."
            );
            return ExitCode.PastLimit;
        }
        catch (Exception e) when (ExitCodeOf(e) is ExitCode code)
        {
            streams.WriteError(e);
            return code;
        }
    }

    private static RootCommand CreateRoot(string[] args, Streams streams)
    {
        var root = new RootCommand(
            "Finds which of some reports in time order are true, by Dempster's rule worked out in advance.\n"
                + "A report is called a vertex, and a mass is a credibility or a doubt.\nExample: precalc eval sightings.json"
        );

        // Making a command takes milliseconds of start-up, so a named one is made alone.
        if (args.Length > 0 && CommandByName.TryGetValue(args[0], out Func<Streams, Command>? createNamed))
        {
            root.Add(createNamed(streams));
            return root;
        }

        foreach (Func<Streams, Command> create in CommandByName.Values)
        {
            root.Add(create(streams));
        }

        return root;
    }

    private static void Invoke(ParseResult parsed, Streams streams)
    {
        // Failures and signals are handled by this program, and not by the library.
        var configuration = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
            Output = streams.Output,
            Error = streams.Error,
        };
        parsed.Invoke(configuration);
        streams.Output.Flush();
    }

    private static void WriteUsageError(ParseResult parsed, Streams streams)
    {
        // Each option tells its own error. Of the command's errors, the later ones follow from the first.
        foreach (ParseError error in parsed.Errors.DistinctBy(error => error.SymbolResult))
        {
            string inPlainWords = error
                .Message.Replace("System.Nullable`1[System.Int32]", "System.Int32", StringComparison.Ordinal)
                .Replace("expected type 'System.Int32'", "a whole number", StringComparison.Ordinal);
            streams.Error.WriteLine($"error: {TerminalText.Printable(inPlainWords)}");
        }

        Command command = parsed.CommandResult.Command;
        string help = command is RootCommand ? "precalc --help" : $"precalc {command.Name} --help";
        streams.Error.WriteLine($"See '{help}'.");
    }

    /// <summary>Parallel loops, sorts and static constructors each wrap it.</summary>
    private static bool IsOutOfMemory(Exception? e) =>
        e is OutOfMemoryException || (e is not null && IsOutOfMemory(e.InnerException));

    /// <summary>Null for a failure that is a bug, and should show its stack.</summary>
    private static ExitCode? ExitCodeOf(Exception e) =>
        e switch
        {
            InvalidInputException or EvaluatorLoadException => ExitCode.BadInput,
            ArgumentException { ParamName: "path" } => ExitCode.BadInput, // How System.IO refuses an empty file name.
            ExitException exit => exit.Code,
            TotalConflictException => ExitCode.TotalConflict,
            LimitExceededException => ExitCode.PastLimit,
            IOException or UnauthorizedAccessException or VerificationException => ExitCode.Failed,
            _ => null,
        };
}
