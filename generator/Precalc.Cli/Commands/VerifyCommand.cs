using System.CommandLine;
using System.Numerics;
using System.Runtime.Intrinsics;
using Precalc.Cli.Terminal;
using Precalc.Generator;
using Precalc.Generator.Checking;

namespace Precalc.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly Argument<string> _assembly = new("DLL")
    {
        Description = "An assembly from 'precalc generate'. Its code is run.",
    };

    public VerifyCommand(Streams streams)
        : base(
            "verify",
            "Check an evaluator against known results, on this machine.\nExample: precalc verify graph7/Graph7.dll"
        )
    {
        Add(_assembly);
        SetAction(parsed => Run(parsed, streams));
    }

    private void Run(ParseResult parsed, Streams streams)
    {
        LoadedEvaluators all = EvaluatorLoader.LoadAll(parsed.GetRequiredValue(_assembly));
        foreach (Evaluator evaluator in all.Graphs)
        {
            double error = Pipeline.Verify(evaluator, plan: null, streams.Cancellation);
            EvaluatorShape shape = evaluator.Shape;
            streams.Output.WriteLine(
                $"OK: {shape.VertexCount} vertices, {shape.RowCount} paths, batch width {BatchWidth()}. "
                    + $"The largest relative error is {error:0.0e0}."
            );
        }

        foreach (WindowEvaluator window in all.Windows)
        {
            double error = WindowVerifier.Verify(window, streams.Cancellation);
            streams.Output.WriteLine($"OK: a window of {window.Width}. The largest error is {error:0.0e0}.");
        }
    }

    /// <summary>How many scenarios an evaluator takes at once on this machine.</summary>
    private static int BatchWidth()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512<double>.Count;
        }

        return Vector.IsHardwareAccelerated ? Vector<double>.Count : 1;
    }
}
