using Precalc.Generated;
using Precalc.Tests.Support;

namespace Precalc.Tests.Runtime;

public class ParallelEvaluatorTests
{
    /// <summary>Several ranges, and a remainder that does not fill a vector.</summary>
    private static readonly Evidence[] Scenarios =
    [
        .. Enumerable.Range(0, (3 * 1024) + 3).Select(seed => Samples.Random(13, MassKind.Uniform, seed)),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_shared_batch_has_the_bits_of_a_plain_one(int threads)
    {
        (double[] p, double[] q) = Samples.Batch(13, Scenarios);
        Evaluator shared = Graph13.Evaluator.InParallel(new ParallelOptions { MaxDegreeOfParallelism = threads });

        Assert.Equal(ResultsOf(Graph13.Evaluator), ResultsOf(shared));

        double[] ResultsOf(Evaluator evaluator)
        {
            double[] conflict = new double[Scenarios.Length];
            double[] support = new double[Scenarios.Length];
            int[] rows = new int[Scenarios.Length];
            evaluator.ConflictBatch(p, q, conflict, scenarios: 2..);
            evaluator.BestPathBatch(p, q, rows, support, new double[Scenarios.Length]);
            return [.. conflict, .. support, .. rows];
        }
    }

    [Fact]
    public void A_bad_mass_or_length_throws_as_in_a_plain_call()
    {
        (double[] p, double[] q) = Samples.Batch(13, Scenarios);
        p[2000] = double.NaN;
        Evaluator shared = Graph13.Evaluator.InParallel(new ParallelOptions());

        var badMass = Assert.Throws<InvalidInputException>(() =>
            shared.ConflictBatch(p, q, new double[Scenarios.Length])
        );

        Assert.StartsWith("Scenario 2000 ", badMass.Message);
        Assert.Throws<InvalidInputException>(() => shared.ConflictBatch(p, q, new double[1]));
    }

    [Fact]
    public void A_cancelled_batch_throws()
    {
        (double[] p, double[] q) = Samples.Batch(13, Scenarios);
        var options = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() =>
            Graph13.Evaluator.InParallel(options).ConflictBatch(p, q, new double[Scenarios.Length])
        );
    }
}
