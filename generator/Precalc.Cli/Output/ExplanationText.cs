using System.Globalization;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>An explanation in words, for the terminal and for the page.</summary>
internal sealed class ExplanationText(Report report, Explanation explanation)
{
    /// <summary>The most rows in a table that goes with the words.</summary>
    public const int TableRows = 6;

    /// <summary>Which path is explained, and which masses move its values most.</summary>
    public string SubjectParagraph()
    {
        string supportMover = DescribeMover("support", mass => mass.Support);
        string plausibilityMover = DescribeMover("plausibility", mass => mass.Plausibility);
        return $"{IntroduceSubject()} {DescribeValues(explanation.Subject)} {supportMover} {plausibilityMover}";
    }

    /// <summary>Where the conflict comes from.</summary>
    public string ConflictParagraph()
    {
        EdgeConflict[] largest = report.Answer.LargestConflicts(count: 1);
        if (largest.Length == 0)
        {
            return "There is no conflict.";
        }

        string step = PathDisplay.Step(largest[0].Edge, report.Evidence);
        return $"The conflict arises between two reports that both hold and cannot be joined, most of all at {step}.";
    }

    /// <summary>The path that competes with it, and what would reverse the two.</summary>
    public string RivalParagraph()
    {
        string role = explanation.SubjectIsBest ? "runner-up" : "best path";
        Belief rival = explanation.Rival;
        return $"The {role} is {NamePath(rival)}. {DescribeValues(rival)} {DescribeTippingPoint()}";
    }

    /// <summary>Whether the evidence singles out a path, or at least some vertices.</summary>
    public string AgreementParagraph()
    {
        if (explanation.BestStandsOut)
        {
            return "The best path stands out: its support is above the plausibility of every other.";
        }

        return "No path stands out, since the best path's support is not above every other path's plausibility. "
            + DescribeAgreedVertices();
    }

    /// <summary>The masses that move the support most, and those that move the plausibility most, in turns.</summary>
    public IEnumerable<Sensitivity> StrongestMasses()
    {
        var bySupport = Strongest(mass => mass.Support).Index();
        var byPlausibility = Strongest(mass => mass.Plausibility).Index();
        IEnumerable<Sensitivity> inTurns = bySupport
            .Concat(byPlausibility)
            .OrderBy(ranked => ranked.Index)
            .Select(ranked => ranked.Item);
        return inTurns.Distinct().Take(TableRows);
    }

    /// <summary>The value of a mass, and the three derivatives by it.</summary>
    public static string[] NumbersOf(Sensitivity mass) =>
        [
            FourDigits(mass.Value),
            NumberDisplay.Of(mass.Support),
            NumberDisplay.Of(mass.Plausibility),
            NumberDisplay.Of(mass.Conflict),
        ];

    public string NameMass(MassId mass)
    {
        if (mass.IsDoubt)
        {
            return $"the doubt on {PathDisplay.Step(mass, report.Evidence)} ({mass})";
        }

        string vertex = report.Evidence.Names is null
            ? $"vertex {mass.From}"
            : PathDisplay.Vertex(mass.From, report.Evidence);
        return $"the credibility of {vertex} ({mass})";
    }

    private static string FourDigits(double mass) => mass.ToString("G4", CultureInfo.InvariantCulture);

    /// <summary>Four digits would round a mass near 1 to it.</summary>
    private static string MassDigits(double mass) =>
        mass is > 0.999 and < 1 ? $"1 - {FourDigits(1 - mass)}" : FourDigits(mass);

    private static string DescribeValues(Belief belief) =>
        $"Its support is {NumberDisplay.Of(belief.Support)}, "
        + $"and its plausibility {NumberDisplay.Of(belief.Plausibility)}.";

    private string IntroduceSubject()
    {
        string path = NamePath(explanation.Subject);
        if (!explanation.SubjectIsBest)
        {
            return $"The path asked about is {path}, which is not the best by {report.RankedBy}.";
        }

        string caveat = report.Answer.ProvenRanks == 0 ? " that was found" : "";
        return $"The best path by {report.RankedBy}{caveat} is {path}.";
    }

    private string DescribeMover(string quantity, Func<Sensitivity, Derivative> derivativeOf)
    {
        Sensitivity? strongest = Strongest(derivativeOf).FirstOrDefault();
        if (strongest is null)
        {
            return $"No single mass moves its {quantity}.";
        }

        string direction = derivativeOf(strongest).Sign > 0 ? "rises" : "falls";
        return $"Its {quantity} moves most with {NameMass(strongest.Mass)}, and {direction} as that mass grows.";
    }

    private string DescribeTippingPoint()
    {
        if (explanation.TippingPoint is not TippingPoint point)
        {
            return "No change of a single mass reverses the two.";
        }

        (string direction, string side) = point.Rises ? ("up", "above") : ("down", "below");
        string move = $"move {NameMass(point.Mass)} {direction}";
        return point.IsTieAlready
            ? $"The two tie, and change places if you {move} from {MassDigits(point.From)} by any amount."
            : $"The smallest change that reverses the two is to {move} by {FourDigits(point.Distance)}, "
                + $"from {MassDigits(point.From)} to just {side} {MassDigits(point.To)}.";
    }

    private string DescribeAgreedVertices()
    {
        const string Agrees = "The evidence does agree, with a support above 0.5 for each, that the path";
        string visited = PathDisplay.ShortList([.. explanation.AgreedVisited], report.Evidence);
        string avoided = PathDisplay.ShortList([.. explanation.AgreedAvoided], report.Evidence);
        return (visited, avoided) switch
        {
            ("", "") => "Nor does the evidence agree on any single vertex.",
            (_, "") => $"{Agrees} visits {visited}.",
            ("", _) => $"{Agrees} avoids {avoided}.",
            _ => $"{Agrees} visits {visited}, and that it avoids {avoided}.",
        };
    }

    private IEnumerable<Sensitivity> Strongest(Func<Sensitivity, Derivative> derivativeOf) =>
        explanation
            .Sensitivities.Where(mass => derivativeOf(mass).Sign != 0)
            .OrderByDescending(mass => derivativeOf(mass).LogOfSize)
            .Take(TableRows);

    private string NamePath(Belief belief)
    {
        bool isEmpty = belief.Proposition is VertexPath { Vertices.IsEmpty: true };
        return isEmpty ? "the empty path" : PathDisplay.Of(belief.Proposition, report.Evidence);
    }
}
