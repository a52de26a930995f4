using Precalc.Generator.Requests;

namespace Precalc.Generator.Emission;

/// <summary>A static method of an emitted class, and the method of its evaluator that it calls.</summary>
/// <param name="Name">The name of both.</param>
/// <param name="ResultType">What they return.</param>
/// <param name="Outputs">The spans after the inputs.</param>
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

    private static readonly EvaluatorMethod[] OfVertices =
    [
        new(
            nameof(Evaluator.VertexBeliefs),
            typeof(Totals),
            Beliefs,
            "Writes for each vertex the normalised support and plausibility that the path visits it, and returns the conflict and the normalizer."
        ),
        new(
            nameof(Evaluator.VertexBeliefsBatch),
            typeof(void),
            ["conflict", "normalizer", .. Beliefs],
            $"The beliefs of the vertices for m scenarios. {Layout}"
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

    private static readonly EvaluatorMethod[] OfWindows =
    [
        new(
            nameof(WindowEvaluator.LogNormalizer),
            typeof(double),
            [],
            "ln Z, where Z is 1 minus the conflict. It is negative infinity only for total conflict."
        ),
        new(
            nameof(WindowEvaluator.VertexBeliefs),
            typeof(double),
            Beliefs,
            "Writes for each report the normalised support and plausibility that the path visits it, and returns ln Z."
        ),
        new(
            nameof(WindowEvaluator.MostPlausiblePath),
            typeof(double),
            ["visited"],
            "Marks the reports of the most plausible path, and returns the logarithm of its normalised plausibility."
        ),
        new(
            nameof(WindowEvaluator.Start),
            typeof(ReportSequence),
            [],
            "Starts a sequence that takes its reports one at a time, and can be asked about so many of the latest."
        )
        {
            Inputs = ["history"],
        },
    ];

    public bool IsBatch => Name.EndsWith("Batch", StringComparison.Ordinal);

    /// <summary>Whether it throws on total conflict.</summary>
    public bool Normalises =>
        Name
            is nameof(Evaluator.Evaluate)
                or nameof(Evaluator.BestPath)
                or nameof(Evaluator.BestPaths)
                or nameof(Evaluator.PathGradient)
                or nameof(WindowEvaluator.VertexBeliefs)
                or nameof(WindowEvaluator.MostPlausiblePath);

    public string Arguments => string.Join(", ", Names);

    public string Parameters => string.Join(", ", Names.Select(Declare));

    /// <summary>Types have their full names, which none of the user's can hide.</summary>
    public string Result =>
        Type.GetTypeCode(ResultType) switch
        {
            TypeCode.Double => "double",
            TypeCode.Int32 => "int",
            _ => ResultType == typeof(void) ? "void" : $"global::{ResultType.FullName}",
        };

    private string[] Inputs { get; init; } = ["p", "q"];

    private string[] Names => [.. Inputs, .. Outputs, .. IsBatch ? new[] { "scenarios" } : []];

    public static EvaluatorMethod[] Of(ClassRequest request) =>
        request is GenerationRequest graph
            ?
            [
                .. OfAll,
                .. graph.Shape.HasAllPaths ? OfAllPaths : [],
                .. graph.HasVertexBeliefs ? OfVertices : [],
                .. graph.HasGradient ? OfGradients : [],
            ]
            : OfWindows;

    private static string Declare(string name) =>
        name switch
        {
            "p" or "q" => $"global::System.ReadOnlySpan<double> {name}",
            "history" => $"int {name}",
            "scenarios" => $"global::System.Range? {name} = null",
            "row" => $"global::System.Span<int> {name}",
            "visited" => $"global::System.Span<bool> {name}",
            "best" => $"global::System.Span<global::{typeof(PathRow).FullName}> {name}",
            _ => $"global::System.Span<double> {name}",
        };
}
