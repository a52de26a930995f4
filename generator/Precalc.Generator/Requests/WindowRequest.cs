namespace Precalc.Generator.Requests;

/// <summary>An evaluator for any number of reports, with doubts on steps of up to so many.</summary>
internal sealed class WindowRequest : ClassRequest
{
    public WindowRequest(int width, string? @namespace = null, string? className = null, bool isInternal = false)
        : base(@namespace, className ?? $"Window{width}", isInternal)
    {
        SizeLimits.CheckWindow(width);
        TypeNames.Check(Namespace, ClassName, TypeNames.MembersOfWindow);
        Width = width;
    }

    public int Width { get; }

    protected override IEnumerable<string> Options() => [$"--window {Width}", NameOptions];
}
