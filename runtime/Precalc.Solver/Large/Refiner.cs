using System.Globalization;

namespace Precalc.Solver;

/// <summary>Decides which links to work on, and how hard: all of them exactly if that is cheap, or else those that matter.</summary>
internal sealed class Refiner(DoubtGraph graph, Effort effort, string subject)
{
    /// <summary>Any evidence of 36 vertices: a few seconds of the kernel at most.</summary>
    private const double CheapStates = 1.1 * (1L << 36);

    /// <summary>Any evidence of 40 vertices, with every vertex left out in turn.</summary>
    private const double FeasibleStates = 1L << 45;

    private const double FirstLevel = 1e-3;
    private const double LastLevel = 1e-40;

    /// <summary>The steps that may go into building networks before it is known whether they matter.</summary>
    public long BuildBudget => 20_000_000 + (1_000L * graph.VertexCount);

    /// <summary>Makes the links exact, if that is cheap, or asked for and feasible.</summary>
    public void TryExact(IReadOnlyCollection<Link> links, double cheapStates = CheapStates)
    {
        if (!effort.TriesExact || links.Sum(link => link.BuildCost(graph)) > BuildBudget)
        {
            return;
        }

        // A look at the largest network often spares building the rest.
        if (
            links.MaxBy(link => link.BuildCost(graph)) is { IsExact: false } largest
            && largest.Build<Real>(graph).FreeCount > SplitKernel.MaxFree
        )
        {
            return;
        }

        Refine([.. links.Where(link => !link.IsExact).Select(link => (link, Scaled.One))]);
        Link[] left = [.. links.Where(link => !link.IsExact)];
        if (
            left.All(link => link.FreeCount <= SplitKernel.MaxFree)
            && left.Sum(link => Math.ScaleB(1, link.FreeCount!.Value))
                <= (effort.WantsExact ? FeasibleStates : cheapStates)
        )
        {
            Refine([.. left.Select(link => (link, Scaled.Zero))]);
        }
    }

    /// <summary>Refines in rounds, until the width meets the goal or the time is spent.</summary>
    /// <param name="goal">The relative width wanted.</param>
    /// <param name="update">Recomputes the result from the links, and returns its relative width.</param>
    /// <param name="demands">For a level of detail, each link with the relative change in the result for a unit change in it.</param>
    public void Narrow(
        double goal,
        Func<double> update,
        Func<double, IEnumerable<(Link Link, Scaled Importance)>> demands
    )
    {
        double width = update();
        for (double level = FirstLevel; width > goal && level > LastLevel && !effort.IsSpent; )
        {
            effort.Report(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{subject}: the bounds differ by {width:0.0e0} of the value"
                )
            );
            var work = new List<(Link, Scaled)>();
            var allowed = Scaled.From(level);
            foreach ((Link link, Scaled importance) in demands(level))
            {
                // However much a link matters, it is enough to know it to the level, relative to its own value.
                if (
                    !link.IsExact
                    && !importance.IsZero
                    && Scaled.Max(allowed / importance, allowed * Scaled.Min(link.Cut.High, link.Reach.High))
                        is var threshold
                    && link.Width > threshold
                )
                {
                    work.Add((link, threshold));
                }
            }

            Refine(work);
            width = update();

            // The width falls more slowly than the level, since more branches are dropped.
            level *= work.Count == 0 ? FirstLevel : Math.Clamp(Math.Pow(goal / width, 1.3) / 2, FirstLevel, 0.25);
        }

        effort.ThrowIfCancelled();
    }

    private void Refine(List<(Link Link, Scaled Threshold)> work)
    {
        effort.For(work.Count, index =>
        {
            if (!effort.IsSpent)
            {
                work[index].Link.Refine(graph, work[index].Threshold, effort);
            }
        });
        Link[] large =
        [
            .. work.Select(item => item.Link).Where(link => link.AwaitsKernel).OrderBy(link => link.FreeCount),
        ];
        double total = large.Sum(link => Math.ScaleB(1, link.FreeCount!.Value)),
            done = 0;
        foreach (Link link in large.TakeWhile(_ => !effort.IsSpent))
        {
            effort.Report(
                string.Create(CultureInfo.InvariantCulture, $"{subject}: {100 * done / total:0}% of the exact sums")
            );
            link.RunKernel(graph, effort);
            done += Math.ScaleB(1, link.FreeCount!.Value);
        }

        effort.ThrowIfCancelled();
    }
}
