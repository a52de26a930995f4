using Precalc.Generator.Differentiating;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>What the template needs to write the loops of the gradients.</summary>
internal static class GradientSource
{
    public static object Describe(EvaluatorShape shape, GradientRoutines gradient)
    {
        GradientPlan plan = gradient.Plan;
        return new
        {
            Name = plan.Form.GradientName,
            gradient.Length,
            plan.Left,
            plan.Right,
            plan.FewestInHalf,
            Routines = gradient.Routines.Select(routine => Describe(shape, plan, routine)).ToArray(),
        };
    }

    private static object Describe(EvaluatorShape shape, GradientPlan plan, Routine routine)
    {
        IEnumerable<string> ends = routine.Steps.Select(step => step.Loop.End).OfType<string>().Distinct();
        return new
        {
            routine.Name,
            Bounds = ends.Select(end => $"{end} = {ValueOf(end, plan)}").ToArray(),
            Body = string.Join('\n', new RoutinePrinter(shape, routine).Print()),
        };
    }

    /// <summary>The end of a loop, from the sizes of the halves.</summary>
    private static string ValueOf(string end, GradientPlan plan) =>
        end switch
        {
            "leftVectors" => $"1u << (leftCount - {plan.Form.LaneBits})",
            "rightVectors" => $"1u << (rightCount - {plan.Form.LaneBits})",
            "groups" => $"1u << (leftCount - {int.Log2(plan.Form.Lanes * plan.VectorsPerGroup)})",
            "highSets" => $"1u << (rightCount - {plan.LowBits})",
            "rightSets" => "1u << rightCount",
            "rightVertices" => "(nuint)rightCount",
            _ => throw new ArgumentOutOfRangeException(nameof(end)),
        };
}
