using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Rivals;
using Precalc.Generator;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Windows;

namespace Precalc.Benchmarks.Workloads;

/// <summary>The jobs of a window on seeded random reports. Each report counts as a scenario.</summary>
internal sealed class WindowWays
{
    private readonly WindowEvaluator _window;
    private readonly WindowLoops _loops;
    private readonly double[] _p;
    private readonly double[] _q;
    private readonly double[] _logNormalizer = new double[1];

    /// <summary>The supports, and then the plausibilities.</summary>
    private readonly double[] _beliefs;

    public WindowWays(int width, int count = 10_000)
    {
        var random = new Random(width);
        _window = Generate(width);
        _loops = new WindowLoops(width, count);
        _p = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        _q = [.. Enumerable.Range(0, count * width).Select(_ => random.NextDouble())];
        _beliefs = new double[2 * count];
    }

    private Span<double> Support => _beliefs.AsSpan(0, _p.Length);

    private Span<double> Plausibility => _beliefs.AsSpan(_p.Length);

    public static WindowEvaluator Generate(int width) =>
        EvaluatorLoader.LoadAll(Pipeline.Generate(new WindowRequest(width)).Assembly, "Window").Windows[0];

    public Contestant LogNormalizer() => OfNormalizer("emitted", () => _window.LogNormalizer(_p, _q));

    public Contestant LogNormalizerByHand() => OfNormalizer("hand-written loops", () => _loops.LogNormalizer(_p, _q));

    public Contestant Beliefs() => OfBeliefs("emitted", () => _window.VertexBeliefs(_p, _q, Support, Plausibility));

    public Contestant BeliefsByHand() =>
        OfBeliefs("hand-written loops", () => _loops.VertexBeliefs(_p, _q, Support, Plausibility));

    public Contestant Append() => OfNormalizer("emitted Append", () =>
        {
            ReportSequence sequence = _window.Start(history: 16);
            for (int report = 0; report < _p.Length; report++)
            {
                sequence.Append(_p[report], _q.AsSpan(report * _window.Width, _window.Width));
            }

            return sequence.LogNormalizer;
        });

    public Contestant MostPlausiblePath()
    {
        bool[] visited = new bool[_p.Length];
        return OfNormalizer("emitted MostPlausiblePath", () => _window.MostPlausiblePath(_p, _q, visited));
    }

    /// <summary>As many multiply-adds in registers as the manifest counts operations.</summary>
    public Contestant Peak(bool ofBeliefs)
    {
        var code = WindowCode.Expand(WindowPlan.For(_window.Width));
        long operations = ofBeliefs ? code.OperationsOfBeliefs : code.OperationsOfNormalizer;
        return (ofBeliefs ? Beliefs() : LogNormalizer()) with
        {
            Way = "multiply-add peak",
            Run = () => PeakLoop.Run(operations * _p.Length),
        };
    }

    private Contestant OfNormalizer(string way, Func<double> job) =>
        new(NameOf("ln Z"), way, _p.Length, () => _logNormalizer[0] = job(), () => _logNormalizer);

    private Contestant OfBeliefs(string way, Action job) =>
        new(NameOf("Intervals"), way, _p.Length, job, () => _beliefs);

    private string NameOf(string job) => $"{job} of {_p.Length:N0} reports, window {_window.Width}";
}
