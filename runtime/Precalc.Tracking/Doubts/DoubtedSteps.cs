using System.Numerics;

namespace Precalc.Tracking.Doubts;

/// <summary>Finds the doubted steps of a track without trying every pair.</summary>
/// <remarks>
/// A binary tree over the fixes, in time order, keeps the bounding box of each run. Seen from one fix, a later run has
/// no doubted step if all of its box lies within the distance that is undoubted by the time of its first fix. An object
/// mostly moves well below its highest speed, so all but the nearest runs are passed over whole.
/// </remarks>
internal sealed class DoubtedSteps
{
    private const int MaxSteps = 5_000_000;

    // About a second's work, and what a long track needs besides. Only fixes that crowd into one time and place take more.
    private const long MostLooksAlways = 12_000_000;
    private const long MostLooksPerFix = 200;

    private readonly Fix[] _fixes;
    private readonly DoubtModel _model;

    /// <summary>By <see cref="Run.Node"/>, for the runs of several fixes.</summary>
    private readonly Box[] _boxes;

    private readonly List<Edge> _edges = [];
    private long _looks;

    private DoubtedSteps(Fix[] fixes, DoubtModel model)
    {
        _fixes = fixes;
        _model = model;
        _boxes = new Box[BitOperations.RoundUpToPowerOf2((uint)fixes.Length)];
    }

    public static List<Edge> Find(Fix[] inTimeOrder, DoubtModel model, CancellationToken cancellation)
    {
        var steps = new DoubtedSteps(inTimeOrder, model);
        var all = new Run(Node: 1, Start: 0, End: inTimeOrder.Length);
        steps.BuildBoxes(all);
        for (int from = 0; from < inTimeOrder.Length; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            steps.AddStepsInto(all, from);
            if (steps._edges.Count > MaxSteps || steps._looks > MostLooksAlways + (MostLooksPerFix * (from + 1L)))
            {
                throw new LimitExceededException(
                    "More than 5 million steps of one track are in doubt, or too near it to pass over. "
                        + "Check the times, the id, and the highest speed and its unit. Or separate its objects, or split it."
                );
            }
        }

        return steps._edges;
    }

    private Box BuildBoxes(Run run)
    {
        if (!run.IsOneFix)
        {
            _boxes[run.Node] = BuildBoxes(run.FirstHalf).With(BuildBoxes(run.SecondHalf));
        }

        return BoxOf(run);
    }

    private Box BoxOf(Run run) => run.IsOneFix ? Box.Around(_fixes[run.Start]) : _boxes[run.Node];

    private void AddStepsInto(Run run, int from)
    {
        bool hasLaterFix = run.End > from + 1;
        if (!hasLaterFix || IsUndoubted(run, from))
        {
            return;
        }

        if (!run.IsOneFix)
        {
            AddStepsInto(run.FirstHalf, from);
            AddStepsInto(run.SecondHalf, from);
            return;
        }

        // A NaN from a user's own function is kept, so that the evidence refuses it.
        double doubt = _model.Doubt(_fixes[from], _fixes[run.Start]);
        if (doubt != 0)
        {
            _edges.Add(new Edge(from + 1, run.Start + 1, doubt));
        }
    }

    private bool IsUndoubted(Run run, int from)
    {
        if (run.Start <= from + _model.StepsAlwaysAsked)
        {
            return false;
        }

        ref Fix origin = ref _fixes[from];
        TimeSpan shortestTime = _fixes[run.Start].Time - origin.Time;
        Box box = BoxOf(run);
        _looks++;
        return box.FarthestFrom(origin.Position)
            <= _model.UndoubtedDistance(shortestTime, origin.ErrorMetres, box.LeastError);
    }

    /// <summary>The fixes from Start up to End, and their place in the tree.</summary>
    private readonly record struct Run(int Node, int Start, int End)
    {
        public bool IsOneFix => End - Start == 1;

        public Run FirstHalf => new(2 * Node, Start, (Start + End) / 2);

        public Run SecondHalf => new((2 * Node) + 1, (Start + End) / 2, End);
    }

    private readonly record struct Box(Extent X, Extent Y, Extent Z, double LeastError)
    {
        public static Box Around(Fix fix)
        {
            Position at = fix.Position;
            return new(new(at.X, at.X), new(at.Y, at.Y), new(at.Z, at.Z), fix.ErrorMetres);
        }

        public Box With(Box other) =>
            new(X.With(other.X), Y.With(other.Y), Z.With(other.Z), Math.Min(LeastError, other.LeastError));

        public double FarthestFrom(Position at) =>
            at.DistanceOf(X.FarthestFrom(at.X), Y.FarthestFrom(at.Y), Z.FarthestFrom(at.Z));
    }

    private readonly record struct Extent(double Min, double Max)
    {
        public Extent With(Extent other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));

        public double FarthestFrom(double at) => Math.Max(at - Min, Max - at);
    }
}
