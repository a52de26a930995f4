using System.CommandLine;
using System.Numerics;
using System.Runtime.Intrinsics;
using Precalc.Generator;

namespace Precalc.Cli;

internal sealed class VerifyCommand : Command
{
    public VerifyCommand(Streams streams)
        : base(
            "verify",
            "Check an evaluator against exact arithmetic, on this machine.\nExample: precalc verify graph7/Graph7.dll"
        )
    {
        var file = new Argument<string>("DLL")
        {
            Description = "An assembly from 'precalc generate'. Its code is run.",
        };
        Add(file);
        SetAction(parsed =>
        {
            Evaluator evaluator = EvaluatorLoader.Load(parsed.GetRequiredValue(file));
            double error = Verifier.Verify(evaluator);
            int lanes =
                Vector512.IsHardwareAccelerated ? Vector512<double>.Count
                : Vector.IsHardwareAccelerated ? Vector<double>.Count
                : 1;
            streams.Output.WriteLine(
                $"OK: {evaluator.Shape.VertexCount} vertices, {evaluator.Shape.RowCount} paths, batch width {lanes}. The largest relative error is {error:0.0e0}."
            );
        });
    }
}
