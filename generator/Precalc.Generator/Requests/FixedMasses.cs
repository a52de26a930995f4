using System.Globalization;

namespace Precalc.Generator;

internal static class FixedMasses
{
    public static IEnumerable<KeyValuePair<MassId, double>> InOrder(EvaluatorShape shape) =>
        shape.FixedMasses.OrderBy(pair => pair.Key.IndexIn(shape.VertexCount));

    public static string AsOptions(EvaluatorShape shape) =>
        string.Concat(
            InOrder(shape)
                .Select(pair => string.Create(CultureInfo.InvariantCulture, $" --fix {pair.Key}={pair.Value}"))
        );
}
