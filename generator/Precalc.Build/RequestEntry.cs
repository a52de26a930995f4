using System.Xml.Linq;

namespace Precalc.Build;

/// <summary>An MSBuild item in the file that the task writes: an evaluator, or the project.</summary>
internal sealed class RequestEntry(XElement element)
{
    public string Name { get; } = (string)element.Attribute("Include")!;

    /// <summary>Empty if it is not given.</summary>
    public string this[string metadata] => element.Element(metadata)?.Value.Trim() ?? "";
}
