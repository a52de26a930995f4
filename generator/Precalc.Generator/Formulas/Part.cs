namespace Precalc.Generator.Formulas;

/// <summary>A named part of a printed formula.</summary>
/// <param name="Name">Its kind, such as Cut.</param>
/// <param name="Index">Which one of that kind, such as 1to3.</param>
/// <param name="Meaning">The event that it is the probability of.</param>
internal sealed record Part(string Name, string Index, string Meaning)
{
    public string PlainName => $"{Name}_{Index}";

    public string LatexName
    {
        get
        {
            string subscript = Index.Replace("to", @" \to ").Replace("at", @" \mid ").Replace('_', ',');
            return $@"\mathrm{{{Name}}}_{{{subscript}}}";
        }
    }

    /// <summary>Without the arrows and braces that LaTeX would not take as text.</summary>
    public string LatexMeaning => Meaning.Replace(" → ", "-").Replace("{", "").Replace("}", "");
}
