using System.Diagnostics;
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
    /// <summary>Hypotheses kept of each kind.</summary>
    private const int FullWidth = 6;

    private const int WidthOutOfTime = 1;

    /// <summary>A hypothesis that is behind the best by the price of so many objects is given up.</summary>
    private const int MostObjectsUnpaid = 10;

    /// <summary>So is one that is behind another with as many objects by so many returns.</summary>
    private const int MostReturnsUnpaid = 3;

    /// <summary>Stands for the infinite cost of a certainty.</summary>
    private const double MostCost = 40;

    // A new object must earn the credit of several fixes: a tenth of all, or in a long track a little more than their
    // logarithm. Two or three false ones in a row often agree, and the more fixes, the longer the runs that chance gives.
    private const double ShareOfFixesForObject = 0.1;
    private const double FewestFixesForObject = 1.2;

    // An object that comes back after a gap pays less than a new one.
    private const double ShareOfPriceForReturn = 0.8;
    private const double MostFixesForReturn = 3.5;

    private const double WeightOfMiss = 0.05;

    /// <summary>The share of the fixes' errors below which a miss says nothing.</summary>
    private const double ShareOfError = 0.3;

    private readonly Fix[] _fixes;
    private readonly DoubtModel _model;
    private readonly int _mostObjects;
    private readonly double _priceOfObject;
    private readonly double _priceOfReturn;

    /// <summary>The next hypotheses, by the last fixes of their courses. Of those that share them, only the cheapest matters.</summary>
    private readonly Dictionary<long, Extension> _extensions = [];

    /// <summary>For the fix in hand, the doubt on the step from each earlier one that was asked about.</summary>
    private readonly Dictionary<int, double> _doubts = [];

    private CourseSearch(Fix[] fixes, DoubtModel model, int mostObjects)
    {
        _fixes = fixes;
        _model = model;
        _mostObjects = mostObjects;
        double usualCredit = fixes.Select(CreditOf).Order().ElementAt(fixes.Length / 2);
        double fixesForObject = Math.Min(
            ShareOfFixesForObject * fixes.Length,
            FewestFixesForObject * Math.Log(fixes.Length)
        );
        _priceOfObject = usualCredit * Math.Max(FewestFixesForObject, fixesForObject);
        _priceOfReturn = Math.Min(ShareOfPriceForReturn * _priceOfObject, MostFixesForReturn * usualCredit);
    }

    /// <summary>−ln(1 − mass).</summary>
    public static double CostOf(double mass) =>
        mass is >= 0 and <= 1
            ? Math.Min(MostCost, -Math.Log(1 - mass))
            : throw new InvalidInputException("A credibility or a doubt is not from 0 to 1.");

    /// <summary>For each object, the indexes of its fixes. The objects are in the order of their first.</summary>
    public static int[][] Run(
        Fix[] inTimeOrder,
        DoubtModel model,
        int mostObjects,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var search = new CourseSearch(inTimeOrder, model, mostObjects);
        List<Hypothesis> hypotheses = [new([], Cost: 0, Key: 0)];
        for (int fix = 0; fix < inTimeOrder.Length; fix++)
        {
            cancellation.ThrowIfCancellationRequested();
            hypotheses = search.Advance(hypotheses, fix, clock.Elapsed < timeLimit ? FullWidth : WidthOutOfTime);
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

    /// <summary>
    /// A new or returning object is behind until it has earned its price, and near copies of the best hypothesis would crowd it
    /// out. So hypotheses compete only with those that have as many objects, silent for about as long.
    /// </summary>
    private static int SilenceOf(Extension extension, int fix)
    {
        Course[] courses = extension.Source.Courses;
        int silence = 0;
        for (int index = 0; index < courses.Length; index++)
        {
            silence += index == extension.Taker ? 0 : int.Log2((fix - courses[index].Last) / courses.Length) / 2;
        }

        return silence;
    }

    private double CreditOf(Fix fix) => CostOf(_model.CredibilityOf(fix));

    /// <summary>The hypotheses after one more fix, the cheapest first.</summary>
    private List<Hypothesis> Advance(List<Hypothesis> hypotheses, int fix, int width)
    {
        _extensions.Clear();
        _doubts.Clear();
        double credit = CreditOf(_fixes[fix]);
        foreach (Hypothesis hypothesis in hypotheses)
        {
            Extend(hypothesis, fix, credit);
        }

        Extension[] cheapestFirst = [.. _extensions.Values];
        Array.Sort(Array.ConvertAll(cheapestFirst, extension => extension.Cost), cheapestFirst);

        List<Hypothesis> next = [];
        Dictionary<(int Objects, int Silence), int> keptByKind = [];
        double?[] leastByObjects = new double?[_mostObjects + 1];
        double hopeless = cheapestFirst[0].Cost + (MostObjectsUnpaid * _priceOfObject);
        foreach (Extension extension in cheapestFirst.TakeWhile(extension => extension.Cost <= hopeless))
        {
            double least = leastByObjects[extension.ObjectCount] ??= extension.Cost;
            bool mayCatchUp = extension.Cost <= least + (MostReturnsUnpaid * _priceOfReturn);

            // Several objects at once are born only at the start, and otherwise are phantoms that deserve little room.
            bool isFarAhead = extension.ObjectCount > cheapestFirst[0].ObjectCount + 2;
            (int, int) kind = (extension.ObjectCount, isFarAhead ? 0 : SilenceOf(extension, fix));
            if (mayCatchUp && CollectionsMarshal.GetValueRefOrAddDefault(keptByKind, kind, out _)++ < width)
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
        double doubtCost = CostOf(DoubtOf(last, fix));
        double noise = 1 + (ShareOfError * (_fixes[last].ErrorMetres + _fixes[fix].ErrorMetres));
        double miss = noise + courses[taker].Miss(_fixes[fix]);
        double unearned = UnearnedCredit(courses, last, fix, miss, credit);
        double cost = doubtCost + unearned + Math.Min(credit / 2, WeightOfMiss * Math.Log(miss / noise));
        return (cost, doubtCost + unearned == 0 && miss < (2 * noise) + (LengthOf(last, fix) / 4));
    }

    /// <summary>
    /// The fix may be a false one of an object that has reported since. At some distance from that, it comes within a miss of
    /// a given place with a chance of about (miss / distance)², and each fix since the taker's last was one try. It earns no
    /// more than the odds against that chance.
    /// </summary>
    private double UnearnedCredit(Course[] courses, int last, int fix, double miss, double credit)
    {
        double distance = double.PositiveInfinity;
        foreach (Course other in courses)
        {
            if (other.Last > last)
            {
                distance = Math.Min(distance, other.Miss(_fixes[fix]));
            }
        }

        // Where two objects meet, the other is near by right. A step in turn with it is then held against its own length.
        bool reportsInTurn = fix - last <= 2 * courses.Length;
        if (reportsInTurn)
        {
            double reach = _model.UndoubtedDistance(
                _fixes[fix].Time - _fixes[last].Time,
                earlierError: 0,
                laterError: 0
            );
            distance = Math.Max(distance, Math.Min(reach, LengthOf(last, fix)));
        }

        double logOdds = Math.Log(distance * distance / (miss * miss * (fix - last)));
        return Math.Clamp(credit - logOdds, 0, _priceOfReturn);
    }

    private double LengthOf(int from, int to) => (_fixes[to].Position.InSpace - _fixes[from].Position.InSpace).Length;

    private double DoubtOf(int earlier, int fix)
    {
        ref double doubt = ref CollectionsMarshal.GetValueRefOrAddDefault(_doubts, earlier, out bool isKnown);
        if (!isKnown)
        {
            doubt = _model.Doubt(_fixes[earlier], _fixes[fix]);
        }

        return doubt;
    }

    private void Offer(Extension extension)
    {
        ref Extension best = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _extensions,
            extension.Key,
            out bool exists
        );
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
