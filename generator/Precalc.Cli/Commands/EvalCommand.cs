using System.CommandLine;
using Precalc.Generated;
using Precalc.Generator;
using Precalc.Solver;

namespace Precalc.Cli;

internal sealed class EvalCommand : Command
{
    private const int DefaultTop = 10;

    private readonly Argument<string> _file = new("FILE") { Description = "The evidence as JSON, or - for standard input." };
    private readonly Option<string[]> _paths = Choice.Paths("A path to evaluate, by numbers or names, or 'none'. May be repeated.");
    private readonly Option<bool> _all = new("--all") { Description = "Every path: in table order, or ranked if --by is given." };
    private readonly Option<int> _top = new("--top") { HelpName = "K", Description = "The K best paths; 0 for the conflict alone. With no other query, 10." };
    private readonly Option<RankBy> _by = Choice.Of<RankBy>("--by", "What ranks the paths. Default: support.");
    private readonly Option<Engine> _engine = Choice.Of<Engine>("--engine", "What computes the results. Default: auto.");
    private readonly Option<string> _assembly = new("--assembly") { HelpName = "DLL", Description = "Use this evaluator from 'precalc generate'." };
    private readonly Option<bool> _exact = new("--exact") { Description = "Compute in rational numbers, and print the fractions too." };
    private readonly Option<bool> _unnormalized = new("--unnormalized") { Description = "Do not divide by 1 - conflict." };
    private readonly Option<OutputFormat> _format = Choice.Of<OutputFormat>("--format", "Default: table.");

    public EvalCommand(Streams streams)
        : base("eval", "The conflict, and the support and plausibility of paths.\nExample: precalc eval sightings.json --top 3 --by plausibility")
    {
        Add(_file);
        Array.ForEach<Option>([_paths, _all, _top, _by, _engine, _assembly, _exact, _unnormalized, _format], Add);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        (int? top, bool all, Engine engine) = (parsed.GetResult(_top) is null ? null : parsed.GetValue(_top), parsed.GetValue(_all), parsed.GetValue(_engine));
        string? assembly = parsed.GetValue(_assembly);
        if (top < 0 || (all && top is not null))
        {
            throw new InvalidInputException(top < 0 ? $"--top is {top}, but it must be 0 or more." : "Give --all or --top, not both.");
        }

        if (assembly is not null && engine is not (Engine.Auto or Engine.Generated))
        {
            throw new InvalidInputException("--assembly is a generated evaluator, so it cannot go with another --engine.");
        }

        Evidence evidence = EvidenceFile.Read(parsed.GetRequiredValue(_file), streams);
        int n = evidence.VertexCount;
        VertexPath[] paths = Array.ConvertAll(parsed.GetValue(_paths) ?? [], text => PathText.Parse(text, n, evidence.Names));
        Evaluator? evaluator = assembly is null ? BuiltInEvaluators.For(n) : EvaluatorLoader.Load(assembly, n);
        if (assembly is not null && !evaluator!.Shape.HasAllPaths)
        {
            if (all || top > 0)
            {
                throw new InvalidInputException($"--all and --top need an evaluator of all paths, and {assembly} is not one.");
            }

            paths = paths.Length == 0 && top is null ? [.. evaluator.Shape.Chosen.Cast<VertexPath>()] : paths;
            top = 0;
        }

        bool normalize = !parsed.GetValue(_unnormalized);
        Answer answer = Engines.Run(evidence, assembly is null ? engine : Engine.Generated, parsed.GetValue(_exact), normalize, evaluator);
        List<PathResult> results = [.. paths.Select(answer.Evaluate)];
        int count = all ? 1 << n : top ?? (paths.Length == 0 ? DefaultTop : 0);
        RankBy? rankedBy = count > 0 && (!all || parsed.GetResult(_by) is not null) ? parsed.GetValue(_by) : null;
        if (count > 0)
        {
            List<PathResult> table = [.. Enumerable.Range(0, 1 << n).Select(index => answer.Evaluate(VertexPath.FromIndex(index)))];
            if (rankedBy is RankBy by)
            {
                Ranking.Sort(table, by);
            }

            results.AddRange(table.Take(count));
        }

        var report = new Report(evidence, answer, normalize, results, paths.Length, rankedBy);
        Action<Report, TextWriter> write = parsed.GetValue(_format) switch
        {
            OutputFormat.Json => JsonWriter.Write,
            OutputFormat.Csv => CsvWriter.Write,
            _ => TableWriter.Write,
        };
        write(report, streams.Output);
    }
}
