using Precalc.Recurrences.Graphs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>Finds every path whose support may reach a value, depth first and in little memory.</summary>
/// <remarks>
/// <para>
/// If a path is the only consistent one, then its start is the only way to some vertex v on it, its rest is the only way
/// on from v, and v fires or the edge that skips it is blocked. These three share no mass. So with a close bound on the
/// start, and the best rest that begins with each step, the bound on a branch is loose at one vertex only, where that of
/// <see cref="SupportBoundCosts"/> is loose at all of them.
/// </para>
/// <para>
/// The best rests are found by the same search, from the last vertex to the first, each with the help of those after it
/// (Russian doll search). To bound their cost they look only so many steps ahead, and twice as far in each round.
/// All values are logarithms.
/// </para>
/// </remarks>
internal sealed class SupportTree
{
    private const int FirstLookAhead = 4;
    private const long FewestStepsOfTrial = 10_000;

    private readonly SupportBoundCosts _costs;
    private readonly WorkBudget _budget;
    private readonly PrefixBound _prefix;
    private readonly int _end;

    /// <summary>For each vertex and each of its targets, a bound on the rest of a path that takes that step.</summary>
    private readonly double[][] _rests;

    private long _steps;
    private long _stepsOfRound;
    private int _lookAhead;

    public SupportTree(DoubtGraph graph, SupportBoundCosts costs, WorkBudget budget)
    {
        _costs = costs;
        _budget = budget;
        _prefix = new PrefixBound(graph, budget);
        _end = graph.VertexCount + 1;
        _rests =
        [
            .. Enumerable.Range(0, _end).Select(vertex => costs.CostsFrom(vertex).Select(cost => cost.Log).ToArray()),
        ];
    }

    /// <summary>Offers each such path, some more than once. Returns false if the time ran out.</summary>
    /// <param name="least">The value to reach, which may rise as paths are offered.</param>
    /// <param name="offer">Takes a path.</param>
    public bool Search(Func<double> least, Action<VertexPath> offer)
    {
        // An earlier search has left its rests, and they may be close enough.
        bool isDone = _lookAhead > 0 && RunTrial(least, offer);
        while (!isDone && !_budget.IsSpent)
        {
            TightenRests();
            isDone = RunTrial(least, offer);
        }

        return isDone;
    }

    private void TightenRests()
    {
        _lookAhead = Math.Max(FirstLookAhead, 2 * _lookAhead);
        long before = _steps;
        for (int vertex = _end - 1; vertex >= 1 && !_budget.IsSpent; vertex--)
        {
            _budget.Report($"Best paths: looking {_lookAhead} steps ahead from vertex {vertex}");
            TightenRestsFrom(vertex, _lookAhead);
        }

        _stepsOfRound = _steps - before;
    }

    /// <summary>A trial may take as long as its round did, and the last one all the time.</summary>
    private bool RunTrial(Func<double> least, Action<VertexPath> offer) =>
        SearchWholePaths(
            least,
            offer,
            _lookAhead >= _end ? long.MaxValue : _steps + Math.Max(FewestStepsOfTrial, _stepsOfRound)
        );

    private bool SearchWholePaths(Func<double> least, Action<VertexPath> offer, long lastStep)
    {
        IEnumerable<(int First, double Start)> starts = _costs
            .TargetsOf(0)
            .Select(first => (First: first, Start: _costs.Start(first).Log))
            .OrderByDescending(entry => entry.Start + _rests[entry.First].Max());
        foreach ((int first, double start) in starts)
        {
            _prefix.Add(first);
            bool isDone = Explore(start, least, _ => offer(_prefix.Path), lookAhead: int.MaxValue, lastStep);
            _prefix.RemoveLast();
            if (!isDone)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A step that cannot beat the best so far gets that as its bound, which is close enough.</summary>
    private void TightenRestsFrom(int vertex, int lookAhead)
    {
        double best = double.NegativeInfinity;
        double[] rests = _rests[vertex];
        int[] targets = _costs.TargetsOf(vertex);
        _prefix.Add(vertex);
        foreach (int i in Enumerable.Range(0, rests.Length).OrderByDescending(i => rests[i]))
        {
            // A step to the end has no rest to explore, and a step whose bound is no better than the best cannot raise it.
            if (targets[i] == _end || rests[i] <= best)
            {
                best = Math.Max(best, rests[i]);
                continue;
            }

            _prefix.Add(targets[i]);
            double plausible = _costs.OpenStep(vertex, targets[i]).Log;
            bool isDone = Explore(
                plausible,
                () => Math.BitIncrement(best),
                found => best = found,
                lookAhead,
                lastStep: long.MaxValue
            );
            _prefix.RemoveLast();
            if (!isDone)
            {
                break;
            }

            // Only a finished search proves this bound, so a stopped one leaves the old bound in place.
            rests[i] = Math.Min(rests[i], best);
        }

        _prefix.RemoveLast();
    }

    /// <summary>Visits all ways on from the prefix that may reach a value. Returns false if it was stopped.</summary>
    /// <param name="outside">The factors of the prefix that are not in its chain.</param>
    /// <param name="least">Gives the value that a way on must be able to reach.</param>
    /// <param name="onLeaf">Told the bound wherever a path ends, or the look ahead does.</param>
    /// <param name="lookAhead">The longest prefix.</param>
    /// <param name="lastStep">The count of steps at which to stop.</param>
    private bool Explore(double outside, Func<double> least, Action<double> onLeaf, int lookAhead, long lastStep)
    {
        int rootCount = _prefix.Count;

        // A path may be longer than the call stack is deep.
        Stack<Branch> waiting = [];
        PushBranches(waiting, outside, least());
        while (waiting.Count > 0 && _steps < lastStep && !_budget.IsSpent)
        {
            Branch branch = waiting.Pop();

            // The value to reach may have risen since this branch was pushed.
            if (branch.Bound < least())
            {
                continue;
            }

            ShortenTo(branch.Depth);
            if (branch.Next == _end || branch.Depth >= lookAhead)
            {
                onLeaf(branch.Bound);
                continue;
            }

            _steps++;
            double withStep = branch.Outside + _costs.OpenStep(_prefix.Last, branch.Next).Log;
            _prefix.Add(branch.Next);
            PushBranches(waiting, withStep, least());
        }

        ShortenTo(rootCount);
        return waiting.Count == 0;
    }

    /// <summary>With the most promising on top.</summary>
    private void PushBranches(Stack<Branch> waiting, double outside, double least)
    {
        int last = _prefix.Last;
        double prefix = outside + _prefix.Log;
        int[] targets = _costs.TargetsOf(last);
        List<Branch> branches = [];
        for (int i = 0; i < targets.Length; i++)
        {
            double bound = prefix + _rests[last][i];

            // The factor of the turn can only lower the bound, so it is not computed for a branch that already falls short.
            bound += bound >= least ? _costs.Turn(_prefix.BeforeLast, last, targets[i]).Log : 0;
            if (bound >= least && double.IsFinite(bound))
            {
                branches.Add(new Branch(_prefix.Count, targets[i], outside, bound));
            }
        }

        branches.Sort((x, y) => x.Bound.CompareTo(y.Bound));
        branches.ForEach(waiting.Push);
    }

    private void ShortenTo(int count)
    {
        while (_prefix.Count > count)
        {
            _prefix.RemoveLast();
        }
    }

    /// <summary>The paths that take a step after the first so many vertices of the prefix.</summary>
    private readonly record struct Branch(int Depth, int Next, double Outside, double Bound);
}
