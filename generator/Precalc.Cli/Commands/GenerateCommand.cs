using System.CommandLine;
using System.Diagnostics;
using Precalc.Cli.Options;
using Precalc.Cli.Terminal;
using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.IO.Files;

namespace Precalc.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    private readonly Option<string> _sizes = new("--n")
    {
        HelpName = "N",
        Description =
            $"The number of vertices: up to {SizeLimits.MaxVerticesForAllPaths} for all paths, {SizeLimits.MaxSplitVertices} with --path or --conflict-only, "
            + $"and {SizeLimits.MaxVerticesForGradientLoops} with --gradient. A range such as 2-12 gives one class for every size in the range.",
    };
    private readonly Option<int?> _window = new("--window")
    {
        HelpName = "W",
        Description =
            $"Use in place of --n for any number of reports, where only steps of up to W reports are in doubt. W is from 1 to {SizeLimits.MaxWindow}.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Required = true,
        HelpName = "DIR",
        Description = "The folder to write to.",
    };
    private readonly PathOptions _paths = new(
        "Generate code for this path only, instead of all paths. May be repeated."
    );
    private readonly Option<bool> _conflictOnly = new("--conflict-only")
    {
        Description = "Generate no code for paths. The conflict and the normalizer are always included.",
    };
    private readonly Option<bool> _vertices = new("--vertices")
    {
        Description =
            $"Also compute the support and plausibility that the path visits each vertex. If you need no paths, add --conflict-only, which allows up to {SizeLimits.MaxVerticesForVertexBeliefs} vertices.",
    };
    private readonly Option<bool> _gradient = new("--gradient")
    {
        Description =
            "Also compute the derivatives of the conflict and of the chosen paths with respect to every mass.",
    };
    private readonly Option<string> _namespace = new("--namespace")
    {
        HelpName = "NS",
        Description = $"Default: {ClassRequest.DefaultNamespace}.",
    };
    private readonly Option<string> _class = new("--class")
    {
        HelpName = "NAME",
        Description = "The name of the class, and also of the files. Default: GraphN, Graphs for a range, or WindowW.",
    };
    private readonly Option<bool> _internal = new("--internal")
    {
        Description = "Make the class internal, for compiling its source into your project.",
    };
    private readonly FixedMassOptions _fixedMasses = new();

    public GenerateCommand(Streams streams)
        : base(
            "generate",
            "Write an evaluator as C# source and as an assembly.\nExample: precalc generate --n 7 --out graph7"
        )
    {
        this.AddOptions(_sizes, _window, _out);
        this.AddOptions(_paths.All);
        this.AddOptions(_conflictOnly, _vertices, _gradient, _namespace, _class, _internal);
        this.AddOptions(_fixedMasses.All);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        EvaluatorRequest request = ReadRequest(parsed);
        string folder = parsed.GetRequiredValue(_out);

        // A request that is refused should leave no folder behind.
        request.Check();
        PrepareFolder(folder);

        var generated = GeneratedEvaluator.Generate(request, new StageLines(streams), streams.Cancellation);
        streams.Cancellation.ThrowIfCancellationRequested();
        foreach (string path in generated.WriteTo(folder))
        {
            streams.Output.WriteLine(path);
        }
    }

    /// <summary>
    /// A folder that cannot be written should fail before the work, so a file is begun in it and discarded.
    /// </summary>
    private static void PrepareFolder(string folder)
    {
        if (File.Exists(Path.GetFullPath(folder)))
        {
            throw new IOException($"--out {folder} is a file, not a folder.");
        }

        DirectoryInfo created = Directory.CreateDirectory(folder);
        AtomicFile.Create(Path.Combine(created.FullName, GeneratedFiles.ManifestName)).Dispose();
    }

    private EvaluatorRequest ReadRequest(ParseResult parsed)
    {
        EvaluatorRequest request = parsed.GetValue(_window) is int width
            ? ReadWindow(parsed, width)
            : ReadGraph(parsed);
        return request with
        {
            Namespace = parsed.GetValue(_namespace),
            ClassName = parsed.GetValue(_class),
            IsInternal = parsed.GetValue(_internal),
        };
    }

    private EvaluatorRequest ReadWindow(ParseResult parsed, int width)
    {
        parsed.RefuseBeside(_window, [_sizes, .. _paths.All, _conflictOnly, _gradient, .. _fixedMasses.All]);
        return EvaluatorRequest.ForWindow(width);
    }

    private EvaluatorRequest ReadGraph(ParseResult parsed)
    {
        string text = parsed.GetValue(_sizes)
            ?? throw new InvalidInputException("Give the number of vertices with --n, or a window with --window.");
        var sizes = Sizes.Parse(text, _sizes.Name);
        Proposition[] chosen = _paths.Read(parsed, sizes.Smallest);
        bool conflictOnly = parsed.GetValue(_conflictOnly);
        if (conflictOnly && chosen.Length > 0)
        {
            throw new InvalidInputException("--conflict-only cannot go with --path, --through or --avoiding.");
        }

        return EvaluatorRequest.For(sizes) with
        {
            Paths = chosen,
            ConflictOnly = conflictOnly,
            FixedMasses = _fixedMasses.Read(parsed),
            Gradient = parsed.GetValue(_gradient),
            VertexBeliefs = parsed.GetValue(_vertices),
        };
    }

    private sealed class StageLines(Streams streams) : IProgress<string>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();
        private int _stage;

        public void Report(string value)
        {
            _stage++;
            streams.WriteStatus($"[{_stage}/{Pipeline.StageCount}] {_clock.Elapsed.TotalSeconds, 5:F1} s  {value}");
        }
    }
}
