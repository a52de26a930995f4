using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;
using Precalc.Vectors;

namespace Precalc.Solver.Sweeping;

/// <summary>Drops a start once as many others beat it as there are ranks, whatever follows.</summary>
/// <remarks>
/// What follows is linear in a start's weights, and never negative. So of two starts with the same last vertex, one whose
/// weights are all larger has the more support on every way on. If some of its weights only tie, it must also win the tie.
/// The starts of a group are taken from the heaviest, and each is compared with those that have been kept.
/// </remarks>
/// <param name="ranks">How many paths are wanted.</param>
/// <param name="mostInGroup">The most starts that a group may keep. Dropping more than are beaten proves nothing.</param>
internal sealed class FrontPruning(int ranks, int mostInGroup)
{
    private const int StartsBetweenClockChecks = 256;

    private static readonly WideDouble TiedShare = WideDouble.From(TiedRows.TiedShare);

    private readonly GroupShares _shares = new();
    private readonly KeptStarts _kept = new();

    /// <summary>For each group, the places of its starts in the front.</summary>
    private readonly List<List<int>> _members = [];
    private readonly List<int> _heaviestFirst = [];
    private readonly List<double> _negatedTotals = [];
    private readonly List<bool> _isKept = [];
    private long _startsSeen;

    /// <summary>Returns false if the time runs out.</summary>
    public bool TryPrune(Front front, WorkBudget budget)
    {
        FindMembers(front);
        CollectionsMarshal.SetCount(_isKept, front.Starts.Count);
        for (int group = 0; group < front.Groups.Count; group++)
        {
            if (_members[group].Count > 0 && !TryPruneGroup(front, group, budget))
            {
                budget.ThrowIfCancelled();
                return false;
            }
        }

        RemoveDropped(front.Starts);
        return true;
    }

    /// <summary>Whether the start at one place of a front wins a tie with the start at another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool WinsTie(Front front, int x, int y)
    {
        (WideDouble ofX, WideDouble ofY) = (front.Starts[x].Plausibility, front.Starts[y].Plausibility);
        return x < y ? !(ofX < ofY * TiedShare) : ofY < ofX * TiedShare;
    }

    /// <summary>How many of some negated values, in rising order, tie with the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthOfTie(ReadOnlySpan<double> keys)
    {
        int length = 1;
        while (length < keys.Length && keys[length] <= keys[0] * TiedRows.TiedShare)
        {
            length++;
        }

        return length;
    }

    /// <summary>By plausibility, and then by the place in the front. It overwrites the keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByTieRule(Front front, List<int> members, Span<int> tied, Span<double> keys)
    {
        WideDouble unit = front.Starts[members[tied[0]]].Plausibility;
        for (int index = 0; index < tied.Length; index++)
        {
            keys[index] = -front.Starts[members[tied[index]]].Plausibility.Over(unit);
        }

        keys.Sort(tied);
        for (int first = 0, length; first < tied.Length; first += length)
        {
            length = LengthOfTie(keys[first..]);
            tied.Slice(first, length).Sort();
        }
    }

    private void FindMembers(Front front)
    {
        _members.ForEach(members => members.Clear());
        while (_members.Count < front.Groups.Count)
        {
            _members.Add([]);
        }

        for (int place = 0; place < front.Starts.Count; place++)
        {
            _members[front.Starts[place].Group].Add(place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPruneGroup(Front front, int group, WorkBudget budget)
    {
        List<int> members = _members[group];
        _shares.Read(front, members);
        _kept.Clear(front.Groups[group].Width);
        foreach (int member in SortByWeight(front, members))
        {
            int place = members[member];
            _isKept[place] = _kept.Places.Count < mostInGroup && !IsBeaten(front, place, _shares[member]);
            if (_isKept[place])
            {
                _kept.Add(place, _shares[member]);
            }

            if (++_startsSeen % StartsBetweenClockChecks == 0 && budget.IsSpent)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> SortByWeight(Front front, List<int> members)
    {
        _heaviestFirst.Clear();
        _negatedTotals.Clear();
        for (int member = 0; member < members.Count; member++)
        {
            _heaviestFirst.Add(member);
            _negatedTotals.Add(-_shares.TotalOf(member));
        }

        Span<int> order = CollectionsMarshal.AsSpan(_heaviestFirst);
        Span<double> keys = CollectionsMarshal.AsSpan(_negatedTotals);
        keys.Sort(order);

        // Among totals that tie, rounding must not decide the order.
        for (int first = 0, length; first < order.Length; first += length)
        {
            length = LengthOfTie(keys[first..]);
            if (length > 1)
            {
                SortByTieRule(front, members, order.Slice(first, length), keys.Slice(first, length));
            }
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsBeaten(Front front, int place, ReadOnlySpan<Share> shares)
    {
        if (_kept.Places.Count < ranks)
        {
            return false;
        }

        int beaten = 0;
        for (int first = 0; first < _kept.Places.Count && beaten < ranks; first += KeptStarts.Lanes)
        {
            (uint notBelow, uint above) = _kept.Compare(first / KeptStarts.Lanes, shares);
            beaten += BitOperations.PopCount(above);
            for (uint mayTie = notBelow & ~above; mayTie != 0; mayTie &= mayTie - 1)
            {
                int other = _kept.Places[first + BitOperations.TrailingZeroCount(mayTie)];
                beaten += WinsTie(front, other, place) ? 1 : 0;
            }
        }

        return beaten >= ranks;
    }

    private void RemoveDropped(List<Start> starts)
    {
        int count = 0;
        for (int place = 0; place < starts.Count; place++)
        {
            if (_isKept[place])
            {
                starts[count++] = starts[place];
            }
        }

        CollectionsMarshal.SetCount(starts, count);
    }
}
