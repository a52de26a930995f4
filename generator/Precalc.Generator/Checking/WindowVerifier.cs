using Precalc.CompilerServices;

namespace Precalc.Generator.Checking;

/// <summary>Runs every method of a window in each of its forms, and compares the results with <see cref="WindowSweep"/>.</summary>
internal sealed class WindowVerifier(string form, WindowEvaluator window, WindowVerifier.Case known)
{
    /// <summary>More than one block, and no whole number of vectors.</summary>
    private const int ReportCount = 75;

    /// <summary>Fewer than the reports, so that the rings of a sequence wrap around.</summary>
    private const int History = 35;

    private double _worst;

    /// <summary>Returns the largest error: absolute for an interval, and else relative.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Verify(WindowEvaluator window, CancellationToken cancellation = default)
    {
        var driver = (WindowDriver)window;
        IEnumerable<double> errors =
            from known in Cases(window.Width)
            from form in new[] { (Name: "512-bit", Bits: 512), (Name: "native", Bits: 128) }
            select new WindowVerifier(form.Name, driver.WithVectorsOf(form.Bits), known).Run(cancellation);
        return errors.Max();
    }

    /// <summary>A fault in one term shows only if the term has weight, so each kind of evidence brings out other terms.</summary>
    private static IEnumerable<Case> Cases(int width)
    {
        var random = new Random(Seed: width);
        yield return Make(_ => Any(), (_, _) => Any());

        // Long segments, whose walks reach sets of every size.
        yield return Make(Sparse, (_, _) => High());

        // The same, but in every vector some segment is nearly always cut, so that the reach is summed by itself.
        yield return Make(Sparse, (t, distance) => t % 2 == 0 && distance <= 2 ? 0.99 : High());

        // Z next to 1, and Z far below the range of a double.
        yield return Make(_ => Any(), (_, _) => 1e-9 * Any());
        yield return Make(_ => 1 - (1e-12 * Any()), (_, _) => 1 - (1e-9 * Any()));

        // Masses of 0 and 1. Certain reports are more than a window apart, so they cannot clash.
        yield return Make(
            t => t % (width + 1) == 0 ? 1 : random.Next(2) * Any(),
            (_, _) => Math.Clamp((3 * Any()) - 0.5, 0, 1)
        );

        double Any() => random.NextDouble();

        double High() => 1 - (Any() * Math.Min(1, 4.0 / width));

        double Sparse(int report) => report % width == 0 ? 0.9 : Any() / width;

        Case Make(Func<int, double> credibility, Func<int, int, double> doubt)
        {
            double[] p = [.. Enumerable.Range(0, ReportCount).Select(credibility)];
            double[] q =
            [
                .. Enumerable.Range(0, ReportCount * width).Select(place => doubt(place / width, (place % width) + 1)),
            ];
            return new Case(p, q, new WindowSweep(p, q, width));
        }
    }

    private double Run(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (double[] p, double[] q, WindowSweep judge) = known;
        Compare("ln Z", window.LogNormalizer(p, q), judge.LogNormalizer, Tolerances.SmallestChecked);
        CheckBeliefs("", ReportCount, (support, plausibility) => window.VertexBeliefs(p, q, support, plausibility));
        CheckPath("", ReportCount, visited => window.MostPlausiblePath(p, q, visited));

        ReportSequence sequence = window.Start(History);
        for (int t = 0; t < ReportCount; t++)
        {
            double added = sequence.Append(p[t], q.AsSpan(t * window.Width, window.Width));
            Compare($"the conflict that report {t} adds", added, judge.Added[t], Tolerances.SmallestChecked);
        }

        const string OfSequence = " in a growing sequence";
        CheckBeliefs(OfSequence, History, (support, plausibility) => sequence.VertexBeliefs(support, plausibility));
        CheckPath(OfSequence, History, visited => sequence.MostPlausiblePath(visited));
        return _worst;
    }

    private void CheckBeliefs(string where, int count, Func<double[], double[], double> call)
    {
        (double[] support, double[] plausibility) = (new double[count], new double[count]);
        Compare($"ln Z{where}", call(support, plausibility), known.Judge.LogNormalizer, Tolerances.SmallestChecked);
        for (int index = 0; index < count; index++)
        {
            int t = ReportCount - count + index;
            Compare($"the support of report {t}{where}", support[index], known.Judge.Support[t], floor: 1);
            Compare(
                $"the plausibility of report {t}{where}",
                plausibility[index],
                known.Judge.Plausibility[t],
                floor: 1
            );
        }
    }

    private void CheckPath(string where, int count, Func<bool[], double> call)
    {
        bool[] visited = new bool[count];
        double stated = call(visited) + known.Judge.LogNormalizer;
        double best = known.Judge.LogOfMostPlausible(marks: []);
        Compare($"the largest plausibility{where}", stated, best, floor: 1);
        Compare($"the plausibility of its best path{where}", known.Judge.LogOfMostPlausible(visited), best, floor: 1);
    }

    private void Compare(string what, double actual, double expected, double floor)
    {
        double error = Tolerances.CheckedError(actual, expected, floor, () =>
            $"The {form} form gives {actual} for {what}, but a sweep over all sets gives {expected}."
        );
        _worst = Math.Max(_worst, error);
    }

    internal sealed record Case(double[] P, double[] Q, WindowSweep Judge);
}
