using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using Precalc;
using Precalc.Generator;
using Precalc.Solver;
using Precalc.Tracking;
using Released;

// A user's program. It links two emitted assemblies, and loads the one that its argument names.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
double[] p = [0.8, 0.5, 0.7];
double[] q = [0.2, 0.4, 0.3];
var evidence = Evidence.Create(p, q, ["A", "B", "C"]);
var path = VertexPath.Of(1, 3);

UseEvaluators();
UseSolver();
UseFormulas();
UseTracking();
UseErrors();

void UseEvaluators()
{
    Print("linked conflict", AllPaths.Conflict(p, q));
    Print("linked normalizer", AllPaths.Normalizer(p, q));
    Print("linked support", AllPaths.Evaluator.Evaluate(evidence).Of(path).Support);

    double[] conflicts = new double[9];
    AllPaths.ConflictBatch(Repeat(p, conflicts.Length), Repeat(q, conflicts.Length), conflicts);
    Print("batch conflict", conflicts[^1]);

    double[] gradient = new double[Gradients.MassCount];
    Gradients.ConflictGradient(p, q, gradient);
    Print("conflict by q_1to3", gradient[MassId.Parse("q_1to3").IndexIn(3)]);

    Evaluator loaded = EvaluatorLoader.Load(args[0], vertexCount: 3);
    Print("loaded plausibility", loaded.Evaluate(evidence).Plausibility[loaded.Shape.RowOf(path)]);
}

void UseSolver()
{
    var query = new Query
    {
        Chosen = [path, PathPattern.Of([1], [2])],
        Top = 1,
        By = RankBy.Plausibility,
        Vertices = true,
    };
    Answer answer = Dempster.Solve(
        evidence,
        query,
        new SolverOptions
        {
            Engine = Engine.Solver,
            Tolerance = 1e-6,
            Threads = 1,
        }
    );
    Print("solver conflict", answer.Conflict.Value);
    Print("solver support", answer.Chosen[0].Support.Low);
    Console.WriteLine($"best path: {answer.Best[0].Proposition}");
    Console.WriteLine(
        $"exact conflict: {Dempster.Solve(evidence, options: new() { Rational = true }).Conflict.Fraction}"
    );

    var growing = new IncrementalSolver();
    growing.Append(0.8, []);
    growing.Append(0.5, [(1, 0.2)]);
    growing.Append(0.7, [(1, 0.4), (2, 0.3)]);
    Print("incremental conflict", growing.Conflict.Value);
    Console.WriteLine($"incremental best path: {growing.MostPlausible().Path}");
}

void UseFormulas()
{
    Print("formula conflict", Formula.Conflict(3).Evaluate(evidence));
    Console.WriteLine($"formula: {Formula.Plausibility(3, path).Print(FormulaFormat.Expression)}");

    var known = new Dictionary<MassId, double> { [MassId.Doubt(1, 2)] = 1 };
    Console.WriteLine($"substituted: {Formula.Conflict(2).Substitute(known).Expand()}");
}

void UseTracking()
{
    (double credibility, double error) = ArgosClass.Quality("3").Value;
    Fix FixAt(int hour, double longitude) =>
        new(DateTimeOffset.UnixEpoch.AddHours(hour), Position.Geographic(0, longitude), credibility, error);

    FixVerdict[] verdicts = Track
        .Create([FixAt(0, 0), FixAt(1, 5), FixAt(2, 0.01)], new SpeedModel(maxSpeed: 2))
        .Judge();
    Console.WriteLine($"kept: {string.Join(' ', verdicts.Select(verdict => verdict.Kept))}");
}

void UseErrors()
{
    try
    {
        Dempster.Solve(Evidence.FromEdges([1, 1], [new Edge(1, 2, 1)]));
    }
    catch (TotalConflictException error)
    {
        Console.WriteLine($"clash: {string.Join(' ', error.Clash)}");
    }
}

static void Print(string name, double value) => Console.WriteLine($"{name}: {value:F6}");

static double[] Repeat(double[] masses, int count) => [.. masses.SelectMany(mass => Enumerable.Repeat(mass, count))];
