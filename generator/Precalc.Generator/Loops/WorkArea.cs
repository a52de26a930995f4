using Precalc.Generator.Planning;

namespace Precalc.Generator.Loops;

/// <summary>Lays out the arrays in a block of memory that the runtime lends to a routine.</summary>
/// <param name="name">The routine's parameter for it.</param>
/// <param name="form">The vectors that it holds.</param>
internal sealed class WorkArea(string name, VectorForm form)
{
    public const int DoublesPerCacheLine = 8;

    public string Name => name;

    /// <summary>In numbers, which are doubles, or vectors if the form is across scenarios.</summary>
    public int Length { get; private set; }

    public Table Scalars(string arrayName, int count) => Add(arrayName, count, width: 1);

    public Table Vectors(string arrayName, int count) => Add(arrayName, count, form.Lanes);

    private Table Add(string arrayName, int count, int width)
    {
        var table = new Table(new ArrayStart(arrayName, this, Length), Offset: 0, width);
        int cacheLines = ((count * width) + DoublesPerCacheLine - 1) / DoublesPerCacheLine;
        Length += cacheLines * DoublesPerCacheLine;
        return table;
    }
}
