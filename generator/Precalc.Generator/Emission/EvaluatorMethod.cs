using Precalc.Generator.Requests;

namespace Precalc.Generator.Emission;

/// <summary>A static method of an emitted class, and the method of <see cref="Evaluator"/> that it calls.</summary>
/// <param name="Name">The name of both.</param>
/// <param name="ResultType">What they return.</param>
/// <param name="Outputs">The spans after p and q.</param>
/// <param name="Summary">The comment for users.</param>
internal sealed record EvaluatorMethod(string Name, Type ResultType, string[] Outputs, string Summary)
{
    private const string Layout = "Element i * m + s of a span belongs to scenario s.";

    private static readonly string[] Beliefs = ["support", "plausibility"];

    private static readonly EvaluatorMethod[] OfAll =
    [
        new(nameof(Evaluator.Conflict), typeof(double), [], "The conflict k."),
        new(
            nameof(Evaluator.Normalizer),
            typeof(double),
            [],
            "The normalizer Z = 1 - k, accurate also when k is near 1."
        ),
        new(
            nameof(Evaluator.Evaluate),
            typeof(Totals),
            Beliefs,
            "Writes the normalised support and plausibility of every row, and returns the conflict and the normalizer."
        ),
        new(
            nameof(Evaluator.ConflictBatch),
            typeof(void),
            ["conflict"],
            $"Writes the conflict of each of m scenarios. {Layout}"
        ),
        new(
            nameof(Evaluator.EvaluateBatch),
            typeof(void),
            ["conflict", "normalizer", .. Beliefs],
            $"Writes all results of each of m scenarios. {Layout}"
        ),
    ];

    private static readonly EvaluatorMethod[] OfAllPaths =
    [
        new(
            nameof(Evaluator.BestPath),
            typeof(PathRow),
            [],
            "The row, the support and the plausibility of the path with the most support."
        ),
        new(
            nameof(Evaluator.BestPaths),
            typeof(int),
            ["best"],
            "Fills a span with the paths of most support, the best first, and returns how many it wrote."
        ),
        new(
            nameof(Evaluator.BestPathBatch),
            typeof(void),
            ["row", .. Beliefs],
            "Writes the best path of each of m scenarios. One in total conflict gets the row -1."
        ),
    ];

    private static readonly EvaluatorMethod[] OfGradients =
    [
        new(
            nameof(Evaluator.ConflictGradient),
            typeof(void),
            ["gradient"],
            "Writes the derivative of the conflict by each mass."
        ),
        new(
            nameof(Evaluator.PathGradient),
            typeof(void),
            Beliefs,
            "Writes the derivatives of the normalised values. Element r * MassCount + i is that of chosen path r by mass i."
        ),
        new(
            nameof(Evaluator.ConflictGradientBatch),
            typeof(void),
            ["gradient"],
            $"The derivatives of the conflict for m scenarios. {Layout}"
        ),
        new(
            nameof(Evaluator.PathGradientBatch),
            typeof(void),
            ["normalizer", .. Beliefs],
            $"The normalizer and the derivatives of the chosen paths for m scenarios. {Layout}"
        ),
    ];

    public bool IsBatch => Name.EndsWith("Batch", StringComparison.Ordinal);

    /// <summary>Whether it throws on total conflict.</summary>
    public bool Normalises =>
        Name
            is nameof(Evaluator.Evaluate)
                or nameof(Evaluator.BestPath)
                or nameof(Evaluator.BestPaths)
                or nameof(Evaluator.PathGradient);

    public string Arguments => string.Join(", ", ["p", "q", .. Outputs, .. IsBatch ? new[] { "scenarios" } : []]);

    public static EvaluatorMethod[] Of(GenerationRequest request) =>
        [.. OfAll, .. request.Shape.HasAllPaths ? OfAllPaths : [], .. request.HasGradient ? OfGradients : []];

    /// <summary>Types have their full names, which none of the user's can hide.</summary>
    public string Result =>
        Type.GetTypeCode(ResultType) switch
        {
            TypeCode.Double => "double",
            TypeCode.Int32 => "int",
            _ => ResultType == typeof(void) ? "void" : $"global::{ResultType.FullName}",
        };

    public string Parameters
    {
        get
        {
            const string System = "global::System.";
            List<string> parameters = [$"{System}ReadOnlySpan<double> p", $"{System}ReadOnlySpan<double> q"];
            parameters.AddRange(Outputs.Select(output => $"{System}Span<{ElementOf(output)}> {output}"));
            if (IsBatch)
            {
                parameters.Add($"{System}Range? scenarios = null");
            }

            return string.Join(", ", parameters);
        }
    }

    private static string ElementOf(string output) =>
        output switch
        {
            "row" => "int",
            "best" => $"global::{typeof(PathRow).FullName}",
            _ => "double",
        };
}
