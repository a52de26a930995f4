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
        Required = true,
        HelpName = "N",
        Description =
            $"The number of vertices: up to {SizeLimits.MaxVerticesForAllPaths} for all paths, {SizeLimits.MaxSplitVertices} with --path or --conflict-only, "
            + $"and {SizeLimits.MaxVerticesForGradientLoops} with --gradient. A range such as 2-12 gives one class for all those sizes.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Required = true,
        HelpName = "DIR",
        Description = "The folder to write to.",
    };
    private readonly PathOptions _paths = new("Only this path, not all of them. May be repeated.");
    private readonly Option<bool> _conflictOnly = new("--conflict-only")
    {
        Description = "No paths: only the conflict and the normalizer.",
    };
    private readonly Option<bool> _gradient = new("--gradient")
    {
        Description = "Also the derivatives of the conflict and of the chosen paths, by every mass.",
    };
    private readonly Option<string> _namespace = new("--namespace")
    {
        HelpName = "NS",
        Description = $"Default: {GenerationRequest.DefaultNamespace}.",
    };
    private readonly Option<string> _class = new("--class")
    {
        HelpName = "NAME",
        Description = "Also the name of the files. Default: GraphN, or Graphs for a range.",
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
        this.AddOptions(_sizes, _out);
        this.AddOptions(_paths.All);
        this.AddOptions(_conflictOnly, _gradient, _namespace, _class, _internal);
        this.AddOptions(_fixedMasses.All);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        GenerationRequest request = ReadRequest(parsed);
        string folder = parsed.GetRequiredValue(_out);
        PrepareFolder(folder);

        GeneratedFiles files = Generate(request, streams);
        streams.Cancellation.ThrowIfCancellationRequested();
        foreach (string path in AtomicFile.WriteAll(folder, files.Contents()))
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

    private static GeneratedFiles Generate(GenerationRequest request, Streams streams)
    {
        var clock = Stopwatch.StartNew();
        int stage = 0;
        return Pipeline.Generate(request, ReportStage);

        void ReportStage(string name)
        {
            stage++;
            streams.WriteStatus($"[{stage}/{Pipeline.StageCount}] {clock.Elapsed.TotalSeconds, 5:F1} s  {name}");
        }
    }

    private GenerationRequest ReadRequest(ParseResult parsed)
    {
        var sizes = Sizes.Parse(parsed.GetRequiredValue(_sizes), _sizes.Name);
        EvaluatorShape shape = ReadShape(parsed, sizes);
        return new GenerationRequest(
            shape,
            parsed.GetValue(_namespace),
            parsed.GetValue(_class),
            parsed.GetValue(_internal),
            hasGradient: parsed.GetValue(_gradient),
            sizes.Fewest
        );
    }

    private EvaluatorShape ReadShape(ParseResult parsed, Sizes sizes)
    {
        Proposition[] chosen = _paths.Read(parsed, sizes.Smallest);
        bool conflictOnly = parsed.GetValue(_conflictOnly);
        if (conflictOnly && chosen.Length > 0)
        {
            throw new InvalidInputException("--conflict-only cannot go with --path, --through or --avoiding.");
        }

        bool allPaths = !conflictOnly && chosen.Length == 0;
        return new EvaluatorShape(sizes.Most, allPaths, chosen, _fixedMasses.Read(parsed));
    }
}
