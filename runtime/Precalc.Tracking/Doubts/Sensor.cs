using System.Globalization;
using Precalc.Tracking.Doubts;
using Precalc.Tracking.Fixes;

namespace Precalc.Tracking;

/// <summary>A sensor that would probably have reported the object, had the object passed (§3.1). Immutable.</summary>
public sealed class Sensor
{
    private readonly (DateTimeOffset From, DateTimeOffset To)[]? _listening;

    /// <summary>Describes a sensor.</summary>
    /// <param name="name">The name of the sensor in notes.</param>
    /// <param name="position">The position of the sensor.</param>
    /// <param name="rangeMetres">The range of the sensor, in metres.</param>
    /// <param name="detectionProbability">
    /// The probability that the sensor reports an object which passes within its range.
    /// </param>
    /// <param name="listening">
    /// The periods in which the sensor listened, the ends included. With null, the sensor always listened.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The range is not above 0, the probability is not from 0 to 1, or a period ends before it starts.
    /// </exception>
    public Sensor(
        string name,
        Position position,
        double rangeMetres,
        double detectionProbability,
        IEnumerable<(DateTimeOffset From, DateTimeOffset To)>? listening = null
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        if (detectionProbability is not (>= 0 and <= 1))
        {
            throw new InvalidInputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The detection probability is {detectionProbability}, but it must be from 0 to 1."
                )
            );
        }

        Name = name;
        Position = position;
        RangeMetres = Require.Positive(rangeMetres, "range");
        DetectionProbability = detectionProbability;
        _listening = listening?.ToArray();
        if (_listening?.Any(period => period.To < period.From) == true)
        {
            throw new InvalidInputException("A period of listening ends before it starts.");
        }
    }

    /// <summary>The name of the sensor in notes.</summary>
    public string Name { get; }

    /// <summary>The position of the sensor.</summary>
    public Position Position { get; }

    /// <summary>The range of the sensor, in metres.</summary>
    public double RangeMetres { get; }

    /// <summary>The probability that the sensor reports an object which passes within its range.</summary>
    public double DetectionProbability { get; }

    /// <summary>The periods in which the sensor listened, or null if it always listened.</summary>
    public IReadOnlyList<(DateTimeOffset From, DateTimeOffset To)>? Listening => _listening?.AsReadOnly();

    internal bool HasInRange(Position position) => Position.DistanceTo(position) <= RangeMetres;

    /// <summary>Whether a straight step at a steady speed enters and leaves its range, and is in it while it listens.</summary>
    internal bool CouldNotice(Fix earlier, Fix later)
    {
        // This settles nearly all steps, and takes no trigonometry.
        Offset start = earlier.Position.InSpace;
        if ((Position.InSpace - start).Length > (later.Position.InSpace - start).Length + RangeMetres)
        {
            return false;
        }

        Position nearest = Position.NearestOnStep(earlier.Position, later.Position);
        if (!HasInRange(nearest) || HasInRange(earlier.Position) || HasInRange(later.Position))
        {
            return false;
        }

        double toNearest = earlier.Position.DistanceTo(nearest);
        double halfOfChord = Math.Sqrt(Math.Pow(RangeMetres, 2) - Math.Pow(Position.DistanceTo(nearest), 2));
        DateTimeOffset enters = TimeAfter(toNearest - halfOfChord);
        DateTimeOffset leaves = TimeAfter(toNearest + halfOfChord);
        return _listening?.Any(period => period.From <= leaves && period.To >= enters) ?? true;

        DateTimeOffset TimeAfter(double metres)
        {
            double share = Math.Clamp(metres / earlier.Position.DistanceTo(later.Position), 0, 1);
            return earlier.Time + (share * (later.Time - earlier.Time));
        }
    }
}
