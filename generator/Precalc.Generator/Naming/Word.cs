namespace Precalc.Generator.Naming;

/// <summary>A word in emitted names that has no <see cref="Term"/> of its own. formulas.md explains those that occur.</summary>
/// <param name="Spellings">The word, or several that are explained together, with spaces between them.</param>
/// <param name="Meaning">In Markdown.</param>
internal sealed record Word(string Spellings, string Meaning)
{
    public static Word[] All { get; } =
    [
        // The inputs.
        new("p credibility credibilities", "A credibility, or all of them."),
        new("q doubt doubts", "A doubt, or all of them. A loop gives the vertex that the name leaves out."),
        new("not", "1 minus what follows."),
        new("scale restOfScale", "1/Z, or its two factors if one number could overflow. The driver gives them."),
        // The quantities of expansions.
        new("cut reach z", "The quantity of this name in [the normalizer](#normalizer), for these vertices."),
        new("conflict", "The conflict. With `upto`, that among the vertices up to this one."),
        new(
            "y piece noDetour",
            "The quantity of this name in [any path](#any-path), for the path through these vertices."
        ),
        new(
            "plausible avoided",
            "The factors of a plausibility up to this vertex, or those of its avoided vertices, over Z."
        ),
        new(
            "ends",
            "The probability that, of the vertices up to this one with a step ahead, a consistent path can end at just these."
        ),
        new(
            "free",
            "The probability that there is no conflict up to this vertex, and that no later step can bring one."
        ),
        new("support plausibility normalizer gradient unused", "A span of results."),
        new(
            "t slot s",
            "A step towards a named value or a result, with no equation of its own. `s` is the memory that keeps such values for later."
        ),
        new("ifFired", "`worth` of the set that has just this vertex."),
        // Derivatives.
        new("by", "The derivative of the result by what follows."),
        new(
            "ofConflict ofNormalizer",
            "1 and 0 if the derivatives are taken of k, and the other way round if they are taken of Z."
        ),
        new(
            "inputs input moved value row lane distance",
            "Locals of the loop that takes derivatives as slopes. Its comments explain it."
        ),
        // Vertices and sets.
        new("at", "The set, as its vertices. No vertices mean the empty set."),
        new("from", "The earlier vertices of some steps, or the first vertex of a range."),
        new("to", "The later vertices of some steps, or the last vertex of a range."),
        new("upto", "Only the vertices up to this one count."),
        new("thru", "All the vertices from one number to the other."),
        new("with", "The set has the vertex added."),
        new("without", "Only the sets that lack the vertex count."),
        new(
            "set block group earlier run",
            "The counter of a loop, whose bits are a part of the set: see the comment above the loop. At the end of a name, only that part counts."
        ),
        new("highest", "The last vertex of a loop's set."),
        new("others", "A loop's set without its last vertex."),
        new("since", "The part of a set from some vertex on."),
        new("prefix", "The part of a set up to some vertex."),
        new("first second last", "That vertex of the loop's set."),
        new("rest", "The loop's set without its first vertex."),
        new("allButSecond", "The loop's set without its second vertex."),
        new("isLast", "1 if the first vertex of the loop's set is also its last, and 0 if not."),
        new("vertex", "A loop's vertex, or the table with a row for each vertex."),
        new("single", "The set of a loop's vertex alone."),
        new("left right", "The half of the split. A gradient counts the vertices of each half from its outer end."),
        new("before", "The value before the loop's vertex changed it."),
        // Windows.
        new("report firstReport endReport", "The counter of a loop over the reports of a block, and its bounds."),
        new("after", "The value after the loop's report."),
        new("final", "The value when the loop has ended."),
        new("doubtGroups", "The doubts as the caller gives them, with a group for each report."),
        new(
            "cuts reaches onwards changes beliefs",
            "A table of that quantity from the driver, with a column for each report."
        ),
        new("kept", "The table of `recent` and `joined`, with a column for each report."),
        new("worths visits", "The values of `onward` or `bestOn` for one report, and those of `visiting`."),
        // Vectors.
        new(
            "lanes",
            "After a quantity: only the vertices whose sets fill the lanes of a vector count, or those that follow. At the start of a name: a mask, with a digit for each lane."
        ),
        new("vector", "The number of a vector of sets."),
        new("size", "A count of vectors of sets."),
        new("byLane halved", "A sum whose lanes are not yet added up, or only in pairs."),
        new("shuffled", "The same values in other lanes."),
        new("one", "1 in every lane."),
        new("sum", "A sum that a loop is still adding to."),
        new("part", "A step towards the value of that name. For a place, another place in the same table."),
        // Memory.
        new(
            "table",
            "The start of the table of a quantity, in a work area. Its rows may also have related quantities."
        ),
        new("of", "A place in a table: that of the vertex or the set that follows."),
        new("offset", "The place of a quantity within a row of a table."),
        new(
            "work workArea shared sharedArea own ownArea values derivatives stride",
            "The work areas that the driver lends, and the distance between two rows of a batch."
        ),
        new("edges", "A table of `blocked` and `open`, or of `deadEnd` and `leadsOn`, from this vertex on."),
        new("toLow toHigh", "Part of the names in [the gradient](#the-gradient), or the table of such a quantity."),
        new("masses", "The table of the masses."),
        new("factors", "The place of the scale."),
        new("totals result", "The place of a few sums that a routine hands on."),
        new("paths", "The table with an entry for each path: `noDetour_from` at first, and then `y`."),
        new("low high", "The tables of what all sets H need of the low vertices, and of the factors of each H."),
        new(
            "firstGroup endGroup groups highSets leftVectors rightVectors leftCount rightCount rightVertices",
            "The bounds of loops."
        ),
    ];
}
