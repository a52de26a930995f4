using Precalc.CompilerServices;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>The loops that give the support and the plausibility of all paths, in one form: see <see cref="PathTable"/>.</summary>
/// <remarks>
/// One array with an entry for each path does all the work, and a <see cref="BlockLoop"/> finishes it a block at a time.
/// The <see cref="DetourPass"/>es fill it with noDetour as far as the high vertices go. Each is run on just the blocks
/// that are about to be finished, so all but the first few passes find their entries in a cache.
/// </remarks>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Routine">The routine, with its stages.</param>
/// <param name="WorkLength">The numbers in its work area.</param>
internal sealed record TableCode(TablePlan Plan, Routine Routine, int WorkLength)
{
    public static TableCode Expand(EvaluatorShape shape, TablePlan plan)
    {
        var layout = new TableLayout(plan);
        DetourPass[] passes =
        [
            .. plan.Passes.Select(
                (count, pass) => new DetourPass(layout, shape.VertexCount + 1 - plan.Passes[..(pass + 1)].Sum(), count)
            ),
        ];
        var main = new RoutineBuilder(shape, plan.Form);
        var blocks = new BlockLoop(main, layout, passes);
        Routine[] stages =
        [
            Stage(nameof(HighVertices), code => new HighVertices(code, layout).Record()),
            Stage(nameof(LowPaths), code => blocks.Prepare(code, new LowPaths(code, layout).Record())),
            Stage("Edges", code => Array.ForEach(passes, pass => pass.TabulateEdges(code))),
            .. passes.Select(pass => Stage(pass.Name, pass.Record, CallsOf(pass))),
        ];
        blocks.Record();
        return new TableCode(plan, main.Finish(nameof(RowKernel.Run)) with { Stages = stages }, layout.Area.Length);

        Turns? CallsOf(DetourPass pass) =>
            pass.IsFirst ? null : new Turns(BlockLoop.Counter, (1 << plan.HighCount) / pass.BlockCount, Heading: []);

        Routine Stage(string name, Action<RoutineBuilder> record, Turns? calls = null)
        {
            var code = new RoutineBuilder(shape, plan.Form, calls);
            record(code);
            return code.Finish(name);
        }
    }
}
