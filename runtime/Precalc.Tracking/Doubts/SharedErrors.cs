namespace Precalc.Tracking.Doubts;

/// <summary>Finds fixes that repeat one error, and so are one witness and not many.</summary>
/// <remarks>
/// Dempster's rule takes the fixes to be independent. But a frozen receiver or a spoofer makes many false fixes out of one
/// fault, and by their number they would outvote the truth. The <see cref="FrozenPositions"/> are found first. Otherwise the
/// true fixes between their copies would pass for <see cref="Excursions"/>.
/// </remarks>
internal static class SharedErrors
{
    /// <summary>A fault seldom lasts longer, so an excursion of many hours counts as that many witnesses.</summary>
    private static readonly TimeSpan LongestFault = TimeSpan.FromHours(1);

    /// <summary>For each fix, the number of fixes that make one witness with it. That is 1 for a fix that stands for itself.</summary>
    public static int[] GroupSizes(Fix[] inTimeOrder, DoubtModel model)
    {
        int[] sizes = [.. Enumerable.Repeat(1, inTimeOrder.Length)];
        foreach (int[] copies in new FrozenPositions(new Motion(inTimeOrder, model)).Find())
        {
            Array.ForEach(copies, copy => sizes[copy] = copies.Length);
        }

        int[] others = [.. Enumerable.Range(0, sizes.Length).Where(fix => sizes[fix] == 1)];
        var ofOthers = new Motion(Array.ConvertAll(others, fix => inTimeOrder[fix]), model);
        foreach ((int first, int last) in new Excursions(ofOthers).Find())
        {
            int[] run = others[first..(last + 1)];
            int witnesses = 1 + (int)(ofOthers.Duration(first, last) / LongestFault);
            Array.ForEach(run, fix => sizes[fix] = (run.Length + witnesses - 1) / witnesses);
        }

        return sizes;
    }
}
