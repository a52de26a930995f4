using System.Collections.ObjectModel;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>
/// Describes an evaluator to generate. Start with one of the three static methods, and add to the result with a
/// <c>with</c> expression. By default the evaluator gives the conflict, and the support and plausibility of all paths.
/// </summary>
public sealed record EvaluatorRequest
{
    private readonly Sizes _sizes;
    private readonly int? _window;

    private EvaluatorRequest(Sizes sizes, int? window) => (_sizes, _window) = (sizes, window);

    /// <summary>The paths and patterns to evaluate. If the list is empty, all paths are evaluated.</summary>
    public IReadOnlyList<Proposition> Paths { get; init; } = [];

    /// <summary>Whether to evaluate no path at all. The conflict and the normalizer are always there.</summary>
    public bool ConflictOnly { get; init; }

    /// <summary>Whether to add the support and plausibility of every vertex. A window always has these values.</summary>
    public bool VertexBeliefs { get; init; }

    /// <summary>Whether to add the derivatives of the conflict, and of <see cref="Paths"/>, by every mass.</summary>
    public bool Gradient { get; init; }

    /// <summary>The masses that are known in advance. Their values are folded into the formulas.</summary>
    public IReadOnlyDictionary<MassId, double> FixedMasses { get; init; } = ReadOnlyDictionary<MassId, double>.Empty;

    /// <summary>The namespace of the class. The default is Precalc.Generated.</summary>
    public string? Namespace { get; init; }

    /// <summary>The name of the class and of its files. The default is like Graph7, Graphs for a range, or Window8.</summary>
    public string? ClassName { get; init; }

    /// <summary>Whether the class is internal, for compiling its source into your own project.</summary>
    public bool IsInternal { get; init; }

    /// <summary>Asks for an evaluator of evidence with exactly so many vertices.</summary>
    public static EvaluatorRequest ForVertices(int vertexCount) => For(new Sizes(Fewest: null, vertexCount));

    /// <summary>Asks for an evaluator for each number of vertices in a range, both ends included, all in one assembly.</summary>
    /// <exception cref="InvalidInputException">The range starts with its larger end.</exception>
    public static EvaluatorRequest ForRange(int fewestVertices, int mostVertices) =>
        fewestVertices <= mostVertices
            ? For(new Sizes(fewestVertices, mostVertices))
            : throw new InvalidInputException(
                $"The range is from {fewestVertices} to {mostVertices} vertices, but it must start with its smaller end."
            );

    /// <summary>Asks for an evaluator of any number of reports, with doubts on steps of up to so many reports.</summary>
    public static EvaluatorRequest ForWindow(int width) => new(sizes: default, width);

    internal static EvaluatorRequest For(Sizes sizes) => new(sizes, window: null);

    /// <summary>Fills in the defaults, and refuses what is not valid or is past a limit.</summary>
    internal ClassRequest Check(Packaging? packaging = null)
    {
        if (_window is int width)
        {
            bool isAboutGraph = Paths.Count > 0 || ConflictOnly || Gradient || FixedMasses.Count > 0;
            return isAboutGraph
                ? throw new InvalidInputException(
                    "A window cannot go with Paths, ConflictOnly, Gradient or FixedMasses."
                )
                : new WindowRequest(width, Namespace, ClassName, IsInternal) { Packaging = packaging };
        }

        if (ConflictOnly && Paths.Count > 0)
        {
            throw new InvalidInputException("ConflictOnly cannot go with Paths.");
        }

        var shape = new EvaluatorShape(_sizes.Most, allPaths: !ConflictOnly && Paths.Count == 0, Paths, FixedMasses);
        return new GenerationRequest(shape, Namespace, ClassName, IsInternal, Gradient, _sizes.Fewest, VertexBeliefs)
        {
            Packaging = packaging,
        };
    }
}
