// Reads lines of "time,latitude,longitude" as they arrive. Prints each with the interval that it is true, three fixes later.
// Start it with "dotnet run", and type lines such as 2026-05-03T10:00:00Z,57.001,10.0
using LiveFilter;
using Precalc;
using Precalc.Tracking;

const int Delay = 3;
var model = new SpeedModel(maxSpeed: 10); // metres a second
ReportSequence sequence = Window8.Start(history: Delay + 1);
List<Fix> latestFirst = [];
Queue<string> waiting = [];
double[] doubts = new double[Window8.Width];

while (Console.ReadLine() is string line)
{
    if (!TryParse(line, out Fix fix))
    {
        Console.Error.WriteLine($"Skipped, since it is not a time, a latitude and a longitude: {line}");
        continue;
    }

    for (int step = 0; step < latestFirst.Count; step++)
    {
        // No object goes back in time, so one of the two times is wrong. The evidence will decide which.
        Fix earlier = latestFirst[step];
        doubts[step] = fix.Time < earlier.Time ? 1 : model.Doubt(earlier, fix);
    }

    sequence.Append(fix.Credibility, doubts);
    latestFirst = [fix, .. latestFirst.Take(Window8.Width - 1)];
    waiting.Enqueue(line);
    if (waiting.Count > Delay)
    {
        PrintOldest();
    }
}

while (waiting.Count > 0)
{
    PrintOldest();
}

void PrintOldest()
{
    Span<double> support = stackalloc double[waiting.Count];
    Span<double> plausibility = stackalloc double[waiting.Count];
    sequence.VertexBeliefs(support, plausibility);
    Console.WriteLine($"{waiting.Dequeue()},{support[0]:F3},{plausibility[0]:F3}");
}

static bool TryParse(string line, out Fix fix)
{
    fix = default;
    if (
        line.Split(',') is [var first, var second, var third]
        && DateTimeOffset.TryParse(first, out DateTimeOffset time)
        && double.TryParse(second, out double latitude)
        && double.TryParse(third, out double longitude)
        && Math.Abs(latitude) <= 90
        && Math.Abs(longitude) <= 180
    )
    {
        fix = new Fix(time, Position.Geographic(latitude, longitude), Credibility: 0.9, ErrorMetres: 20);
        return true;
    }

    return false;
}
