namespace Precalc.Tracking;

/// <summary>Finds the doubted steps of a track without trying every pair: a run of fixes whose bounding box is near enough is skipped.</summary>
internal sealed class DoubtedSteps
{
    private const int MaxSteps = 5_000_000;

    private readonly Fix[] _fixes;
    private readonly DoubtModel _model;
    private readonly Box[] _boxes;
    private readonly List<Edge> _edges = [];

    private DoubtedSteps(Fix[] fixes, DoubtModel model)
    {
        (_fixes, _model, _boxes) = (fixes, model, new Box[4 * fixes.Length]);
        Build(1, 0, fixes.Length);
    }

    public static List<Edge> Find(Fix[] inTimeOrder, DoubtModel model, CancellationToken cancellation)
    {
        var steps = new DoubtedSteps(inTimeOrder, model);
        for (int from = 0; from < inTimeOrder.Length; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            steps.Visit(from, 1, 0, inTimeOrder.Length);
            if (steps._edges.Count > MaxSteps)
            {
                throw new LimitExceededException(
                    "More than 5 million steps of one track are in doubt. Check the highest speed and its unit, or split the track."
                );
            }
        }

        return steps._edges;
    }

    private Box Build(int node, int start, int end)
    {
        Position first = _fixes[start].Position;
        return _boxes[node] =
            end - start == 1
                ? new Box(first.X, first.X, first.Y, first.Y, first.Z, first.Z)
                : Build(2 * node, start, (start + end) / 2).With(Build((2 * node) + 1, (start + end) / 2, end));
    }

    private void Visit(int from, int node, int start, int end)
    {
        ref Fix origin = ref _fixes[from];
        if (
            end <= from + 1
            || (
                start > from
                && _boxes[node].FarthestFrom(origin.Position)
                    <= _model.UndoubtedDistance(_fixes[start].Time - origin.Time)
            )
        )
        {
            return;
        }

        if (end - start > 1)
        {
            Visit(from, 2 * node, start, (start + end) / 2);
            Visit(from, (2 * node) + 1, (start + end) / 2, end);
        }
        else if (_model.Doubt(origin, _fixes[start]) is var doubt and not 0)
        {
            _edges.Add(new Edge(from + 1, start + 1, doubt));
        }
    }

    private readonly record struct Box(double MinX, double MaxX, double MinY, double MaxY, double MinZ, double MaxZ)
    {
        public Box With(Box other) =>
            new(
                Math.Min(MinX, other.MinX),
                Math.Max(MaxX, other.MaxX),
                Math.Min(MinY, other.MinY),
                Math.Max(MaxY, other.MaxY),
                Math.Min(MinZ, other.MinZ),
                Math.Max(MaxZ, other.MaxZ)
            );

        public double FarthestFrom(Position at) =>
            at.DistanceOf(
                Math.Max(at.X - MinX, MaxX - at.X),
                Math.Max(at.Y - MinY, MaxY - at.Y),
                Math.Max(at.Z - MinZ, MaxZ - at.Z)
            );
    }
}
