using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Threading.Tasks;
using Precalc;
using Precalc.Generator;
using Precalc.IO;
using Precalc.Solver;
using Precalc.Tracking;
using Released;

// A user's program. It links an emitted assembly and a library with kernels, and loads the file that its argument names.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Evidence three = EvidenceFile.Read(Text("""{ "p": [0.8, 0.5, 0.7], "q": [[0.2, 0.4], [0.3]] }"""));

UseLibrary();
UseLoops();
UseSolver();
UseTracks();

void UseLibrary()
{
    double[] q = three.FlattenDoubts();
    PathRow best = Linked.BestPath(three.Credibilities, q);
    Console.WriteLine($"best path: {VertexPath.FromIndex(best.Row)}");
    Print("its support", best.Support);

    double[] gradient = new double[MassId.Count(3)];
    Linked.ConflictGradient(three.Credibilities, q, gradient);
    Print("conflict by q_1to3", gradient[MassId.Doubt(1, 3).IndexIn(3)]);
    Print("loaded conflict", EvaluatorLoader.Load(args[0]).Conflict(three.Credibilities, q));
}

void UseLoops()
{
    // Five more vertices that never fire, and that no step reaches, change nothing.
    double[] masses = [.. MassId.All(8).Select(mass => mass.To <= 3 ? three[mass] : mass.IsDoubt ? 1 : 0)];
    Print("conflict in loops", Loops.Conflict(masses.AsSpan(0, 8), masses.AsSpan(8)));

    const int Count = 9;
    double[] batch = [.. masses.SelectMany(mass => Enumerable.Repeat(mass, Count))];
    double[] plausibility = new double[Count];
    Loops
        .Evaluator.InParallel(new ParallelOptions())
        .BestPathBatch(batch.AsSpan(0, 8 * Count), batch.AsSpan(8 * Count), new int[Count], new double[Count], plausibility);
    Print("plausibility on threads", plausibility[^1]);
}

void UseSolver()
{
    Print("metaconflict of three objects", Dempster.SolveObjects(three, mostObjects: 3).Metaconflict.Value);
    Console.WriteLine($"on the best path: {Dempster.JudgeVertices(three).Count(vertex => vertex.IsOnBestPath)}");
    Console.WriteLine(Formula.Plausibility(3, VertexPath.Of(1, 3)).PrintWith(new() { Format = FormulaFormat.Expression }));
}

void UseTracks()
{
    var file = TrackFile.Read(
        Text("time,lat,lon\n2024-06-13T00:00Z,1,0\n2024-06-13T01:00Z,1,5\n2024-06-13T02:00Z,1,0.01\n")
    );
    Console.WriteLine($"kept: {string.Join(' ', file.Judge(new SpeedModel(maxSpeed: 2)).Rows.Select(row => row.Kept))}");
}

static MemoryStream Text(string text) => new(System.Text.Encoding.UTF8.GetBytes(text));

static void Print(string name, double value) => Console.WriteLine($"{name}: {value:F6}");
