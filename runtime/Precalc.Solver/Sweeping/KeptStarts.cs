using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Precalc.Vectors;

namespace Precalc.Solver.Sweeping;

/// <summary>The starts that a group keeps, in blocks with a lane for each, so that another is compared with a block at once.</summary>
internal sealed class KeptStarts
{
    public const int Lanes = 8;

    private const int Half = Lanes / 2;

    /// <summary>By block, then by column, then by lane. An empty lane has zeros, and is never level with a start.</summary>
    private readonly List<double> _shares = [];
    private int _sizeOfBlock;

    /// <summary>Their places in the front.</summary>
    public List<int> Places { get; } = [];

    public void Clear(int columns)
    {
        _sizeOfBlock = columns * Lanes;
        _shares.Clear();
        Places.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int place, ReadOnlySpan<Share> shares)
    {
        (int block, int lane) = Math.DivRem(Places.Count, Lanes);
        if (lane == 0)
        {
            CollectionsMarshal.SetCount(_shares, _shares.Count + _sizeOfBlock);
            Block(block).Clear();
        }

        Span<double> ofBlock = Block(block);
        foreach (Share share in shares)
        {
            ofBlock[(share.Column * Lanes) + lane] = share.Value;
        }

        Places.Add(place);
    }

    /// <summary>Bits for the lanes of a block that are nowhere below some shares, and for those that are above them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (uint NotBelow, uint Above) Compare(int block, ReadOnlySpan<Share> shares)
    {
        ReadOnlySpan<double> ofBlock = Block(block);
        (uint notBelow, uint above) = (uint.MaxValue, uint.MaxValue);
        for (int index = 0; index < shares.Length && notBelow != 0; index++)
        {
            ReadOnlySpan<double> lanes = ofBlock.Slice(shares[index].Column * Lanes, Lanes);
            notBelow &= LanesAtLeast(lanes, shares[index].Value * TiedRows.TiedShare);
            above &= LanesAtLeast(lanes, shares[index].Value * (1 / TiedRows.TiedShare));
        }

        return (notBelow, above & notBelow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesAtLeast(ReadOnlySpan<double> lanes, double level)
    {
        Vector256<double> levels = Vector256.Create(level);
        uint low = Vector256.GreaterThanOrEqual(Vector256.Create(lanes), levels).ExtractMostSignificantBits();
        uint high = Vector256.GreaterThanOrEqual(Vector256.Create(lanes[Half..]), levels).ExtractMostSignificantBits();
        return low | (high << Half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Block(int block) =>
        CollectionsMarshal.AsSpan(_shares).Slice(block * _sizeOfBlock, _sizeOfBlock);
}
