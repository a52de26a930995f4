using System.Globalization;

namespace Precalc.Generator.Formulas.Parts;

/// <summary>A kind of named part. Emitted code and the manual use the same names.</summary>
/// <param name="Name">The name, without its indices.</param>
/// <param name="Event">What it is the probability of, with a place for each thing that its indices stand for.</param>
internal sealed record Quantity(string Name, string Event)
{
    // The conflict.
    public static readonly Quantity ConflictTerm = new(
        "k",
        "{0} and {1} fire and no vertex between them does, there is no conflict up to {0}, and no open route leads from {0} to {1}"
    );
    public static readonly Quantity Z = new("z", "vertex {0} fires, with no conflict up to it");
    public static readonly Quantity Clear = new("clear", "there is no conflict up to vertex {0}");
    public static readonly Quantity Cut = new("cut", "every route from {0} to {1} has a blocked step");

    // A path.
    public static readonly Quantity Plausibility = new("Pls*(S)", "the path is consistent");
    public static readonly Quantity Y = new("y", "vertex {0} fires, and no way there is consistent other than {1}");
    public static readonly Quantity Piece = new(
        "piece",
        "after {0} only {1} fires on {2}, and every other route between them has a blocked step"
    );
    public static readonly Quantity NoDetour = new(
        "noDetour",
        "no open route leaves {2} for other vertices and joins it again"
    );

    // A pattern.
    public static readonly Quantity Possible = new(
        "possible",
        "vertex {0} fires or is required, and a consistent way there fits the pattern"
    );
    public static readonly Quantity PossibleUpto = new(
        "possibleUpto",
        "up to vertex {0} some consistent path fits the pattern"
    );
    public static readonly Quantity CutAvoiding = new(
        "cutAvoiding",
        "every route from {0} to {1} has a blocked step or an avoided vertex"
    );
    public static readonly Quantity Forced = new(
        "forced",
        "vertex {0} fires, at least one consistent path ends there, and all such paths fit the pattern up to that vertex"
    );
    public static readonly Quantity Fits = new(
        "fits",
        "an open route leads from {0} to {1}, and every such route fits the pattern"
    );

    // What is left of a long sum.
    public static readonly Quantity NoRoute = new(
        "noRoute",
        "no open route leads from {0} to {2} by way of other vertices from {1} on"
    );
    public static readonly Quantity NoRouteAvoiding = new("noRouteAvoiding", $"{NoRoute.Event} that are not avoided");
    public static readonly Quantity Onward = new(
        "onward",
        "an open route leads from {0} to {2}, and all such routes fit the pattern{3}. "
            + "A route passes only vertices from {1} on. A first step that would break the pattern at once counts as blocked"
    );

    /// <summary>The chains of a pattern leave out the factors of its avoided vertices.</summary>
    public Quantity In(PathPattern pattern) =>
        pattern.Avoiding.IsEmpty ? this : this with { Event = $"{Event}, given that no avoided vertex fires" };

    public string Explain(params string[] subjects) =>
        $"The probability that {string.Format(CultureInfo.InvariantCulture, Event, subjects)}.";
}
