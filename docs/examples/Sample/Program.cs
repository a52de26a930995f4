using Precalc;
using Sample;

var evidence = Evidence.Create([0.8, 0.5, 0.7], [0.2, 0.5, 0.3]);
var path = VertexPath.Of(1, 3);

Evaluation all = Graph3.Evaluator.Evaluate(evidence);
Console.WriteLine(FormattableString.Invariant($"Conflict {all.Totals.Conflict:F4}"));

// Direct has this one path, with a doubt folded in, so it does less work.
BeliefInterval interval = Direct.Evaluator.Evaluate(evidence).Of(path);
Console.WriteLine(FormattableString.Invariant($"Path {path}: {interval.Support:F4} to {interval.Plausibility:F4}"));
