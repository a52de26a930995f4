namespace Precalc.Generator.Naming;

/// <summary>The quantities of the sweep through one half. Those of the right half mirror those of the left.</summary>
internal sealed class SweepTerms
{
    private SweepTerms(bool isBack)
    {
        (string back, string last, string passed) = isBack ? ("Back", "t+1", "{t+1..n}") : ("", "t-1", "{1..t-1}");
        (string ends, string conflict, string where) = isBack
            ? ("starts", "conflict_from", "from t on")
            : ("ends", "conflict_upto", "up to t");
        (string blocked, string open) = isBack ? ("deadEnd(t,A)", "leadsOn(t,A)") : ("blocked(A,t)", "open(A,t)");
        Edges = isBack ? EdgeTerms.OutOf : EdgeTerms.Into;
        Ends = new(
            ends,
            $"The probability that some vertex {where} fires, and that a consistent path can {(isBack ? "start" : "end")} at just the vertices of A.",
            $"{ends}(t,A) = 0 for A = {{}}",
            $"{ends}(t,A) = z{back}(t) for A = {{t}}",
            $"{ends}(t,A) = (1 - p(t))*missed{back}(t,A) for t ∉ A",
            $"{ends}(t,A) = (1 - p(t))*joined{back}(t,A ∖ {{t}}) for t ∈ A"
        );
        Missed = new(
            $"missed{back}",
            $"The part of {ends} in which no open step joins the set A to the next vertex t.",
            $"missed{back}(t,A) = {ends}({last},A)*{blocked}"
        );
        Joined = new(
            $"joined{back}",
            $"The part of {ends} in which an open step joins A to t.",
            $"joined{back}(t,A) = {ends}({last},A)*{open}"
        );
        AllMissed = new(
            $"allMissed{back}",
            $"The sum of missed{back} over all sets.",
            $"allMissed{back}(t) = Σ[A ⊆ {passed}] missed{back}(t,A)"
        );
        AllJoined = new(
            $"allJoined{back}",
            $"The sum of joined{back} over all sets.",
            $"allJoined{back}(t) = Σ[A ⊆ {passed}] joined{back}(t,A)"
        );
        NoneFired = new(
            $"noneFired{back}",
            $"The probability that no vertex {where} fires.",
            $"noneFired{back}(t) = ∏[{(isBack ? "t ≤ u ≤ n" : "1 ≤ u ≤ t")}] (1 - p(u))"
        );
        Fired = new(
            $"z{back}",
            $"The probability that vertex t fires, with no conflict {where}.",
            $"z{back}(t) = p(t)*(noneFired{back}({last}) + allJoined{back}(t))"
        );
        SomeFired = new(
            $"someFired{back}",
            $"The probability that some vertex {where} fires, with no conflict.",
            $"someFired{back}(t) = z{back}(t) + (1 - p(t))*(allMissed{back}(t) + allJoined{back}(t))"
        );
        Clear = new(
            $"clear{back}",
            $"The probability that there is no conflict {where}.",
            $"clear{back}(t) = noneFired{back}(t) + someFired{back}(t)"
        );
        Conflict = new(
            conflict,
            $"The conflict among the vertices {where}.",
            $"{conflict}(t) = 0 for {(isBack ? "t > n" : "t < 1")}",
            $"{conflict}(t) = {conflict}({last}) + p(t)*allMissed{back}(t)"
        );
    }

    public static SweepTerms Left { get; } = new(isBack: false);

    public static SweepTerms Right { get; } = new(isBack: true);

    public EdgeTerms Edges { get; }

    public Term Ends { get; }

    public Term Missed { get; }

    public Term Joined { get; }

    public Term AllMissed { get; }

    public Term AllJoined { get; }

    public Term NoneFired { get; }

    public Term Fired { get; }

    public Term SomeFired { get; }

    public Term Clear { get; }

    public Term Conflict { get; }

    public Term[] All =>
        [
            Edges.Blocked,
            Edges.Open,
            Ends,
            Missed,
            Joined,
            AllMissed,
            AllJoined,
            NoneFired,
            Fired,
            SomeFired,
            Clear,
            Conflict,
        ];

    /// <summary>What the loop over the sets computes for one vertex.</summary>
    public string[] OfEachSet => [.. Missed.Equations, .. Joined.Equations, .. Ends.Equations[2..]];
}
