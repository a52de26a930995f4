using System.Runtime.InteropServices;

namespace Precalc.Tracking.Objects;

/// <summary>What it costs to give a fix to an object, to a new one, or to none.</summary>
/// <remarks>
/// <para>
/// The ground is the joint plausibility: leaving a fix out costs its credit, −ln(1 − p), and a step costs −ln(1 − q). That
/// alone would let a spare object collect the false fixes, since those are far apart in time and do not doubt each other.
/// </para>
/// <para>
/// So a new object has a price, and a fix earns its credit only if it lies where its object was heading, far more closely
/// than a false fix would by chance. A small cost for that miss also tells two objects apart where no step is doubted.
/// </para>
/// </remarks>
internal sealed class CourseCosts
{
    /// <summary>Stands for the infinite cost of a certainty.</summary>
    private const double MostCost = 40;

    /// <summary>
    /// A new object must earn the credit of this many fixes for each factor of e in their number. Two or three false ones in a
    /// row often agree, and the more fixes, the longer the runs that chance gives.
    /// </summary>
    private const double FixesPerLogOfCount = 1.2;

    /// <summary>In a short track it is less: one fix, and this share of all.</summary>
    private const double ShareOfShortTrack = 0.04;

    // An object that comes back after a gap pays less than a new one.
    private const double ShareOfPriceForReturn = 0.8;
    private const double MostFixesForReturn = 3.5;

    private const double WeightOfMiss = 0.2;

    /// <summary>Two objects that share one track can each pick the fixes that suit it. A step in company costs more than that gains.</summary>
    private const double CostOfCompany = 0.15;

    /// <summary>Another object is company if it has missed no more than so many turns.</summary>
    private const int TurnsOfCompany = 3;

    /// <summary>The share of the fixes' errors below which a miss says nothing.</summary>
    private const double ShareOfError = 0.3;

    private readonly Fix[] _fixes;
    private readonly DoubtModel _model;

    /// <summary>For the fix in hand, the doubt on the step from each earlier one that was asked about.</summary>
    private readonly Dictionary<int, double> _doubts = [];

    private int _fix;

    public CourseCosts(Fix[] fixes, DoubtModel model)
    {
        _fixes = fixes;
        _model = model;
        double usualCredit = fixes.Select(fix => CostOf(model.CredibilityOf(fix))).Order().ElementAt(fixes.Length / 2);
        double fixesForObject = Math.Min(
            1 + (ShareOfShortTrack * fixes.Length),
            FixesPerLogOfCount * Math.Log(1 + fixes.Length)
        );
        PriceOfObject = usualCredit * fixesForObject;
        PriceOfReturn = Math.Min(ShareOfPriceForReturn * PriceOfObject, MostFixesForReturn * usualCredit);
    }

    public double PriceOfObject { get; }

    public double PriceOfReturn { get; }

    /// <summary>That of the fix in hand.</summary>
    public double Credit { get; private set; }

    /// <summary>−ln(1 − mass).</summary>
    public static double CostOf(double mass) =>
        mass is >= 0 and <= 1
            ? Math.Min(MostCost, -Math.Log(1 - mass))
            : throw new InvalidInputException("A credibility or a doubt is not from 0 to 1.");

    public void TakeInHand(int fix)
    {
        _fix = fix;
        _doubts.Clear();
        Credit = CostOf(_model.CredibilityOf(_fixes[fix]));
    }

    /// <summary>The step from one of some courses to the fix in hand.</summary>
    public StepCost OfStep(Course taker, Course[] courses)
    {
        Fix from = _fixes[taker.Last];
        Fix to = _fixes[_fix];
        double length = (to.Position.InSpace - from.Position.InSpace).Length;
        double noise = 1 + (ShareOfError * (from.ErrorMetres + to.ErrorMetres));
        double miss = noise + taker.Miss(to);

        // An object's first step has no heading to go by, so the next may make up for it.
        double shortfall = Credit - LogOddsAgainstChance(taker, courses, miss, length);
        double unearned = Math.Clamp(shortfall, 0, PriceOfReturn);
        bool isOnCourse = miss < (2 * noise) + (length / 4);
        double madeUp = isOnCourse ? Math.Clamp(-shortfall, 0, taker.Unearned) : 0;

        double ofDoubt = CostOf(DoubtFrom(taker.Last));
        double ofCompany = HasCompany(taker, courses) ? CostOfCompany : 0;
        double ofMiss = taker.HasHeading ? WeightOfMiss * Math.Log(miss / noise) : 0;
        return new StepCost(
            Total: ofDoubt + Math.Min(Credit / 2, ofMiss + ofCompany) + unearned - madeUp,
            Unearned: taker.HasHeading ? 0 : unearned,
            IsAsExpected: isOnCourse && ofDoubt + unearned == 0
        );
    }

    /// <summary>
    /// The fix may be a false one of an object that has reported since the taker. At some distance from that, it comes within a
    /// miss of a given place with a chance of about (miss / distance)², and each fix since the taker's last was one try.
    /// </summary>
    private double LogOddsAgainstChance(Course taker, Course[] courses, double miss, double length)
    {
        double distance = double.PositiveInfinity;
        foreach (Course other in courses)
        {
            if (other.Last > taker.Last)
            {
                distance = Math.Min(distance, other.Miss(_fixes[_fix]));
            }
        }

        // Where two objects meet, the other is near by right. A step in turn with it is then held against its own length.
        int tries = _fix - taker.Last;
        if (tries <= 2 * courses.Length)
        {
            double reach = _model.UndoubtedDistance(
                _fixes[_fix].Time - _fixes[taker.Last].Time,
                earlierError: 0,
                laterError: 0
            );
            distance = Math.Max(distance, Math.Min(reach, length));
        }

        return Math.Log(distance * distance / (miss * miss * tries));
    }

    private bool HasCompany(Course taker, Course[] courses)
    {
        foreach (Course other in courses)
        {
            if (other != taker && _fix - other.Last <= TurnsOfCompany * courses.Length)
            {
                return true;
            }
        }

        return false;
    }

    private double DoubtFrom(int earlier)
    {
        ref double doubt = ref CollectionsMarshal.GetValueRefOrAddDefault(_doubts, earlier, out bool isKnown);
        if (!isKnown)
        {
            doubt = _model.Doubt(_fixes[earlier], _fixes[_fix]);
        }

        return doubt;
    }
}

/// <summary>What a step costs.</summary>
/// <param name="Total">All of it.</param>
/// <param name="Unearned">The part that the next step may win back.</param>
/// <param name="IsAsExpected">Whether the fix is just where the object was heading.</param>
internal readonly record struct StepCost(double Total, double Unearned, bool IsAsExpected);
