using System.Runtime.CompilerServices;
using Precalc.Vectors;

namespace Precalc.Windows;

/// <summary>ln Z, as Z grows by one factor after another.</summary>
/// <remarks>
/// The factors of some dozens of reports are multiplied, and so are too few for their rounding to add up. A product near 1
/// takes its logarithm from the conflict, which has the digits. The logarithms are summed with Kahan's correction.
/// </remarks>
internal struct LogProduct()
{
    private const int MostReports = 64;

    /// <summary>2^-100. No factor is below 2^-900, so the product cannot underflow.</summary>
    private const double SmallestProduct = 7.9e-31;

    private double _sum,
        _excess;
    private double _product = 1,
        _conflict;
    private int _reports;

    public readonly double Value => _sum + (LogOfProduct - _excess);

    private readonly double LogOfProduct => _conflict < 0.5 ? Logarithm.OfOneMinus(_conflict) : Math.Log(_product);

    /// <param name="growth">The factor.</param>
    /// <param name="conflict">1 minus the factor, summed by itself.</param>
    /// <param name="reports">How many reports it is for.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double growth, double conflict, int reports)
    {
        _conflict += _product * conflict;
        _product *= growth;
        _reports += reports;
        if (_reports >= MostReports || _product < SmallestProduct)
        {
            TakeLogarithm();
        }
    }

    private void TakeLogarithm()
    {
        double term = LogOfProduct - _excess;
        double sum = _sum + term;
        (_sum, _excess) = (sum, sum - _sum - term);
        (_product, _conflict, _reports) = (1, 0, 0);
    }
}
