using Precalc.CompilerServices;

namespace Precalc.Generator.Checking;

/// <summary>An evaluator as it runs with vectors of one width.</summary>
/// <param name="Name">What a message puts before the name of a form.</param>
/// <param name="Evaluator">The evaluator.</param>
/// <param name="BatchLengths">The batches that run code which those of a wider vector have not.</param>
internal sealed record Width(string Name, Evaluator Evaluator, int[] BatchLengths)
{
    /// <summary>Code of an earlier format version can run only in the machine's own width.</summary>
    public static Width[] EachOf(Evaluator evaluator) =>
        evaluator is Driver driver
            ?
            [
                new("512-bit ", driver.WithVectorsOf(512), BatchLengths: [11]),
                new("256-bit ", driver.WithVectorsOf(256), BatchLengths: [1, 5]),
                new("128-bit ", driver.WithVectorsOf(128), BatchLengths: []),
            ]
            : [new("", evaluator, BatchLengths: [1, 11])];
}
