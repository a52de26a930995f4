using System.Globalization;
using Precalc;
using Precalc.Generator;

// Run by generated/Precalc.Generated.csproj as: Precalc.Build FOLDER N...
try
{
    foreach (string size in args[1..])
    {
        var request = new GenerationRequest(new EvaluatorShape(int.Parse(size, CultureInfo.InvariantCulture), allPaths: true));
        Pipeline.Generate(request).WriteTo(Path.Combine(args[0], request.ClassName));
    }

    return 0;
}
catch (Exception e) when (e is VerificationException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"Precalc : error PRECALC001: {e.Message}");
    return 1;
}
