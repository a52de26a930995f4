using System.Runtime.CompilerServices;
using Precalc.Driving;

namespace Precalc.Windows;

/// <summary>Consecutive reports in pinned memory.</summary>
/// <param name="credibilities">One for each.</param>
/// <param name="groups">w doubts for each. The groups of up to w − 1 earlier reports lie before them.</param>
/// <param name="width">w.</param>
/// <param name="first">The number of the first, counted from 0.</param>
/// <param name="count">How many there are.</param>
internal readonly unsafe struct Reports(double* credibilities, double* groups, int width, long first, int count)
{
    public double* Credibilities => credibilities;

    public double* Groups => groups;

    public long First => first;

    public int Count => count;

    public static TotalConflictException TotalConflictAt(long report) =>
        new(
            $"Total conflict at report {report} (counted from 0): it is certain, "
                + "but no possible steps lead to it from the certain report before it.",
            []
        );

    /// <summary>The reports from one of these on, but no more than so many.</summary>
    public Reports Slice(int start, int most) =>
        new(credibilities + start, groups + ((nint)start * width), width, first + start, Math.Min(most, count - start));

    /// <exception cref="InvalidInputException">A mass that is not ignored is outside [0, 1].</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check()
    {
        if (InputChecks.HasSuspect(credibilities, count) || InputChecks.HasSuspect(groups, count * width))
        {
            CheckEachMass();
        }
    }

    private void CheckEachMass()
    {
        for (int index = 0; index < count; index++)
        {
            long report = first + index;
            if (!MassId.IsInRange(credibilities[index]))
            {
                throw OutOfRange(report, "its credibility", credibilities[index]);
            }

            for (int distance = 1; distance <= Math.Min(width, report); distance++)
            {
                double doubt = groups[(index * width) + distance - 1];
                if (!MassId.IsInRange(doubt))
                {
                    throw OutOfRange(report, $"the doubt on the step from report {report - distance}", doubt);
                }
            }
        }
    }

    private static InvalidInputException OutOfRange(long report, string mass, double value) =>
        new($"Report {report} (counted from 0): {MassId.DescribeOutOfRange(mass, value)}");
}
