using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Precalc.Tracking.Objects;

/// <summary>Finds the courses of several objects among fixes in time order, some of them false.</summary>
/// <remarks>
/// Two ships far apart doubt too many steps to list, so this is a beam search that asks for <see cref="CourseCosts"/> as it
/// goes. It keeps the cheapest few hypotheses, each a course for every object so far, and extends them by one fix at a time.
/// </remarks>
internal sealed class CourseSearch
{
    // The hypotheses kept of each kind. A short track can afford more.
    private const int WidthTimesFixes = 20_000;
    private const int LeastWidth = 6;
    private const int MostWidth = 48;
    private const int WidthOutOfTime = 1;

    /// <summary>A hypothesis that is behind the best by the price of so many objects is given up.</summary>
    private const int MostObjectsUnpaid = 10;

    /// <summary>So is one that is behind another with as many objects by so many returns.</summary>
    private const int MostReturnsUnpaid = 3;

    private readonly Fix[] _fixes;
    private readonly CourseCosts _costs;
    private readonly int _mostObjects;

    /// <summary>The next hypotheses, by the last step of each course. Of those that share them, only the cheapest matters.</summary>
    private readonly Dictionary<long, Extension> _extensions = [];

    private CourseSearch(Fix[] fixes, DoubtModel model, int mostObjects)
    {
        _fixes = fixes;
        _costs = new CourseCosts(fixes, model);
        _mostObjects = mostObjects;
    }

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
        int width = Math.Clamp(WidthTimesFixes / inTimeOrder.Length, LeastWidth, MostWidth);
        List<Hypothesis> hypotheses = [new([], Cost: 0, Key: 0)];
        for (int fix = 0; fix < inTimeOrder.Length; fix++)
        {
            cancellation.ThrowIfCancellationRequested();
            hypotheses = search.Advance(hypotheses, fix, clock.Elapsed < timeLimit ? width : WidthOutOfTime);
        }

        return Array.ConvertAll(hypotheses[0].Courses, course => course.ToArray());
    }

    /// <summary>Scattered over all longs, so that sums of different sets all but never agree.</summary>
    private static long KeyOf(int before, int last)
    {
        const long Multiplier = -7046029254386353131;
        long mixed = (((before + 1L) << 32) + last + 1) * Multiplier;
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

    /// <summary>The hypotheses after one more fix, the cheapest first.</summary>
    private List<Hypothesis> Advance(List<Hypothesis> hypotheses, int fix, int width)
    {
        _extensions.Clear();
        _costs.TakeInHand(fix);
        foreach (Hypothesis hypothesis in hypotheses)
        {
            Extend(hypothesis, fix);
        }

        Extension[] cheapestFirst = [.. _extensions.Values];
        Array.Sort(Array.ConvertAll(cheapestFirst, extension => extension.Cost), cheapestFirst);

        List<Hypothesis> next = [];
        Dictionary<(int Objects, int Silence), int> keptByKind = [];
        double?[] leastByObjects = new double?[_mostObjects + 1];
        double hopeless = cheapestFirst[0].Cost + (MostObjectsUnpaid * _costs.PriceOfObject);
        foreach (Extension extension in cheapestFirst.TakeWhile(extension => extension.Cost <= hopeless))
        {
            double least = leastByObjects[extension.ObjectCount] ??= extension.Cost;
            bool mayCatchUp = extension.Cost <= least + (MostReturnsUnpaid * _costs.PriceOfReturn);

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

    private void Extend(Hypothesis hypothesis, int fix)
    {
        (Course[] courses, double cost, long key) = hypothesis;
        bool fitsWell = false;
        for (int taker = 0; taker < courses.Length; taker++)
        {
            Course course = courses[taker];
            StepCost step = _costs.OfStep(course, courses);
            Offer(
                new Extension(
                    hypothesis,
                    taker,
                    cost + step.Total,
                    key - KeyOf(course.BeforeLast, course.Last) + KeyOf(course.Last, fix),
                    step.Unearned
                )
            );
            fitsWell |= step.IsAsExpected;
        }

        // To doubt such a fix would only fill the search with near copies.
        if (fitsWell)
        {
            return;
        }

        Offer(new Extension(hypothesis, Extension.NoTaker, cost + _costs.Credit, key));
        if (courses.Length < _mostObjects)
        {
            double price = courses.Length == 0 ? 0 : _costs.PriceOfObject;
            Offer(new Extension(hypothesis, Taker: courses.Length, cost + price, key + KeyOf(Course.NoFix, fix)));
        }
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
            courses[extension.Taker] = new Course(_fixes, fix, before: courses[extension.Taker])
            {
                Unearned = extension.Unearned,
            };
        }

        return new Hypothesis(courses, extension.Cost, extension.Key);
    }

    private sealed record Hypothesis(Course[] Courses, double Cost, long Key);

    /// <summary>A hypothesis with the next fix given to one of its objects, to a new one, or to none.</summary>
    private readonly record struct Extension(Hypothesis Source, int Taker, double Cost, long Key, double Unearned = 0)
    {
        public const int NoTaker = -1;

        public int ObjectCount => Math.Max(Source.Courses.Length, Taker + 1);
    }
}
