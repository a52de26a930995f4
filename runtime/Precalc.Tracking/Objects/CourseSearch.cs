using System.Runtime.InteropServices;

namespace Precalc.Tracking.Objects;

/// <summary>Finds the courses of several objects among fixes in time order, some of them false.</summary>
/// <remarks>
/// <para>
/// The aim is disjoint paths of the greatest joint plausibility: leaving a fix out costs −ln(1 − p), and a step costs
/// −ln(1 − q). Two ships far apart doubt too many steps to list, so the search asks the model as it goes. It keeps the
/// cheapest few hypotheses, each a course for every object so far, and extends them by one fix at a time.
/// </para>
/// <para>
/// Plausibility alone would let a spare object collect the false fixes, since those are far apart in time and do not
/// doubt each other. So a new object has a price, and a fix earns its credit only if it lies where its object was
/// heading, far more closely than a false fix would by chance. A small cost for that miss also tells two objects apart
/// where they meet and no step is doubted.
/// </para>
/// </remarks>
internal sealed class CourseSearch
{
    /// <summary>Hypotheses kept for each number of objects, so that a new object's price does not crowd it out.</summary>
    private const int Width = 32;

    /// <summary>A hypothesis so far behind the best is given up. It is more than the dearest step of a speed model.</summary>
    private const double HopelessLag = 45;

    /// <summary>Stands for the infinite cost of a certainty.</summary>
    private const double MostCost = 40;

    // A new object must earn the credit of this many fixes: a tenth of all, within bounds. Two or three false ones in a row
    // often agree.
    private const double ShareOfFixesForObject = 0.1;
    private const double FewestFixesForObject = 1.2;
    private const double MostFixesForObject = 4.5;

    /// <summary>An object that comes back after a gap costs less than a new one.</summary>
    private const double ShareOfPriceForReturn = 0.8;

    private const double WeightOfMiss = 0.05;

    /// <summary>The share of the fixes' errors below which a miss says nothing.</summary>
    private const double ShareOfError = 0.3;

    private readonly Fix[] _fixes;
    private readonly DoubtModel _model;
    private readonly int _mostObjects;
    private readonly double _priceOfObject;

    /// <summary>The next hypotheses, by the last fixes of their courses. Of those that share them, only the cheapest matters.</summary>
    private readonly Dictionary<long, Extension> _extensions = [];

    /// <summary>For the fix in hand, the cost of the doubt on the step from each earlier one that was asked about.</summary>
    private readonly Dictionary<int, double> _doubtCosts = [];

    private CourseSearch(Fix[] fixes, DoubtModel model, int mostObjects)
    {
        _fixes = fixes;
        _model = model;
        _mostObjects = mostObjects;
        double usualCredit = fixes.Select(CreditOf).Order().ElementAt(fixes.Length / 2);
        _priceOfObject = usualCredit * Math.Clamp(ShareOfFixesForObject * fixes.Length, FewestFixesForObject, MostFixesForObject);
    }

    /// <summary>−ln(1 − mass).</summary>
    public static double CostOf(double mass) =>
        mass is >= 0 and <= 1
            ? Math.Min(MostCost, -Math.Log(1 - mass))
            : throw new InvalidInputException("A credibility or a doubt is not from 0 to 1.");

    /// <summary>For each object, the indexes of its fixes. The objects are in the order of their first.</summary>
    public static int[][] Run(Fix[] inTimeOrder, DoubtModel model, int mostObjects, CancellationToken cancellation)
    {
        var search = new CourseSearch(inTimeOrder, model, mostObjects);
        List<Hypothesis> hypotheses = [new([], Cost: 0, Key: 0)];
        for (int fix = 0; fix < inTimeOrder.Length; fix++)
        {
            cancellation.ThrowIfCancellationRequested();
            hypotheses = search.Advance(hypotheses, fix);
        }

        return Array.ConvertAll(hypotheses[0].Courses, course => course.ToArray());
    }

    /// <summary>Scattered over all longs, so that sums of different sets all but never agree.</summary>
    private static long KeyOf(int fix)
    {
        const long Multiplier = -7046029254386353131;
        long mixed = (fix + 1L) * Multiplier;
        return (mixed ^ (mixed >>> 31)) * Multiplier;
    }

    private double CreditOf(Fix fix) => CostOf(_model.CredibilityOf(fix));

    /// <summary>The hypotheses after one more fix, the cheapest first.</summary>
    private List<Hypothesis> Advance(List<Hypothesis> hypotheses, int fix)
    {
        _extensions.Clear();
        _doubtCosts.Clear();
        double credit = CreditOf(_fixes[fix]);
        foreach (Hypothesis hypothesis in hypotheses)
        {
            Extend(hypothesis, fix, credit);
        }

        Extension[] cheapestFirst = [.. _extensions.Values];
        Array.Sort(Array.ConvertAll(cheapestFirst, extension => extension.Cost), cheapestFirst);

        List<Hypothesis> next = [];
        int[] keptByObjects = new int[_mostObjects + 1];
        double hopeless = cheapestFirst[0].Cost + Math.Max(HopelessLag, 2 * _priceOfObject);
        foreach (Extension extension in cheapestFirst.TakeWhile(extension => extension.Cost < hopeless))
        {
            if (keptByObjects[extension.ObjectCount]++ < Width)
            {
                next.Add(Carry(extension, fix));
            }
        }

        return next;
    }

    private void Extend(Hypothesis hypothesis, int fix, double credit)
    {
        (Course[] courses, double cost, long key) = hypothesis;
        bool fitsWell = false;
        for (int taker = 0; taker < courses.Length; taker++)
        {
            (double step, bool isAsExpected) = Step(courses, taker, fix, credit);
            Offer(new Extension(hypothesis, taker, cost + step, key - KeyOf(courses[taker].Last) + KeyOf(fix)));
            fitsWell |= isAsExpected;
        }

        // To doubt such a fix would only fill the search with near copies.
        if (fitsWell)
        {
            return;
        }

        Offer(new Extension(hypothesis, Extension.NoTaker, cost + credit, key));
        if (courses.Length < _mostObjects)
        {
            double price = courses.Length == 0 ? 0 : Math.Max(_priceOfObject, FewestFixesForObject * credit);
            Offer(new Extension(hypothesis, Taker: courses.Length, cost + price, key + KeyOf(fix)));
        }
    }

    private (double Cost, bool IsAsExpected) Step(Course[] courses, int taker, int fix, double credit)
    {
        int last = courses[taker].Last;
        ref double doubtCost = ref CollectionsMarshal.GetValueRefOrAddDefault(_doubtCosts, last, out bool isKnown);
        if (!isKnown)
        {
            doubtCost = CostOf(_model.Doubt(_fixes[last], _fixes[fix]));
        }

        double noise = 1 + (ShareOfError * (_fixes[last].ErrorMetres + _fixes[fix].ErrorMetres));
        double miss = noise + courses[taker].Miss(_fixes[fix]);
        double unearned = Math.Clamp(credit - LogOddsAgainstChance(courses, last, fix, miss), 0, ShareOfPriceForReturn * _priceOfObject);
        double cost = doubtCost + unearned + Math.Min(credit / 2, WeightOfMiss * Math.Log(miss / noise));

        double length = (_fixes[fix].Position.InSpace - _fixes[last].Position.InSpace).Length;
        return (cost, doubtCost + unearned == 0 && miss < (2 * noise) + (length / 4));
    }

    /// <summary>
    /// A false fix of another object, at some distance from it, comes within a miss of a given place with a chance of about
    /// (miss / distance)². Each fix since this object's last was one try. With no other object about, the odds are infinite.
    /// </summary>
    private double LogOddsAgainstChance(Course[] courses, int last, int fix, double miss)
    {
        double distance = double.PositiveInfinity;
        foreach (Course other in courses)
        {
            if (other.Last > last)
            {
                distance = Math.Min(distance, other.Miss(_fixes[fix]));
            }
        }

        return Math.Log(Math.Pow(distance / miss, 2) / (fix - last));
    }

    private void Offer(Extension extension)
    {
        ref Extension best = ref CollectionsMarshal.GetValueRefOrAddDefault(_extensions, extension.Key, out bool exists);
        if (!exists || extension.Cost < best.Cost)
        {
            best = extension;
        }
    }

    private Hypothesis Carry(Extension extension, int fix)
    {
        Course[] courses = extension.Source.Courses;
        if (extension.Taker == courses.Length)
        {
            courses = [.. courses, new Course(_fixes, fix, before: null)];
        }
        else if (extension.Taker != Extension.NoTaker)
        {
            courses = [.. courses];
            courses[extension.Taker] = new Course(_fixes, fix, before: courses[extension.Taker]);
        }

        return new Hypothesis(courses, extension.Cost, extension.Key);
    }

    private sealed record Hypothesis(Course[] Courses, double Cost, long Key);

    /// <summary>A hypothesis with the next fix given to one of its objects, to a new one, or to none.</summary>
    private readonly record struct Extension(Hypothesis Source, int Taker, double Cost, long Key)
    {
        public const int NoTaker = -1;

        public int ObjectCount => Math.Max(Source.Courses.Length, Taker + 1);
    }
}
