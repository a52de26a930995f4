using System.CommandLine;
using System.Diagnostics;
using Precalc.Generator;
using Precalc.IO.Files;

namespace Precalc.Cli;

internal sealed class GenerateCommand : Command
{
    private readonly Option<int> _n = new("--n")
    {
        Required = true,
        HelpName = "N",
        Description = "The number of vertices: up to 12, or 16 with --path or --conflict-only.",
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
        Description = "Also the name of the files. Default: GraphN.",
    };
    private readonly Option<bool> _internal = new("--internal")
    {
        Description = "Make the class internal, for compiling its source into your project.",
    };
    private readonly FixOptions _fix = new();

    public GenerateCommand(Streams streams)
        : base(
            "generate",
            "Write an evaluator as C# source and as an assembly.\nExample: precalc generate --n 7 --out graph7"
        )
    {
        Array.ForEach<Option>(
            [_n, _out, .. _paths.All, _conflictOnly, _gradient, _namespace, _class, _internal, _fix.Masses, _fix.File],
            Add
        );
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        int n = parsed.GetValue(_n);
        Proposition[] paths = _paths.Read(parsed, n, names: null);
        bool conflictOnly = parsed.GetValue(_conflictOnly);
        if (conflictOnly && paths.Length > 0)
        {
            throw new InvalidInputException("--conflict-only cannot go with --path, --through or --avoiding.");
        }

        var shape = new EvaluatorShape(n, allPaths: !conflictOnly && paths.Length == 0, paths, _fix.Read(parsed));
        var request = new GenerationRequest(
            shape,
            parsed.GetValue(_namespace),
            parsed.GetValue(_class),
            parsed.GetValue(_internal)
        )
        {
            HasGradient = parsed.GetValue(_gradient),
        };
        string folder = parsed.GetRequiredValue(_out);
        if (File.Exists(Path.GetFullPath(folder)))
        {
            throw new IOException($"--out {folder} is a file, not a folder.");
        }

        // A folder that cannot be written should fail before the work.
        AtomicFile
            .Create(Path.Combine(Directory.CreateDirectory(folder).FullName, GeneratedFiles.ManifestName))
            .Dispose();
        var clock = Stopwatch.StartNew();
        int stage = 0;
        GeneratedFiles files = Pipeline.Generate(request, name =>
            streams.Error.WriteLine($"[{++stage}/{Pipeline.StageCount}] {clock.Elapsed.TotalSeconds, 5:F1} s  {name}")
        );
        streams.Cancellation.ThrowIfCancellationRequested();
        Array.ForEach(AtomicFile.WriteAll(folder, files.Contents()), streams.Output.WriteLine);
    }
}
