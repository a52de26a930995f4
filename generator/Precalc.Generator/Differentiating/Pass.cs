using Precalc.Generator.Loops;

namespace Precalc.Generator.Differentiating;

/// <summary>Records loops and codelets forward, or else their derivatives in the opposite order.</summary>
internal sealed record Pass(RoutineBuilder Code, bool IsReverse)
{
    public void InOrder(params Action[] stages)
    {
        foreach (Action stage in IsReverse ? Enumerable.Reverse(stages) : stages)
        {
            stage();
        }
    }

    /// <summary>A loop whose turns build on the earlier ones.</summary>
    public void InOrder(Turns turns, Action<Turn> body) => Repeat(turns with { IsReversed = IsReverse }, body);

    /// <summary>A loop whose turns are independent.</summary>
    public void Repeat(Turns turns, Action<Turn> body) =>
        Code.Repeat(
            IsReverse ? turns with { Heading = ["In reverse, for the derivatives.", .. turns.Heading] } : turns,
            body
        );

    public void Codelet(Action<ReversibleCodelet> body)
    {
        var codelet = new ReversibleCodelet(Code, IsReverse);
        body(codelet);
        codelet.Finish();
    }
}
