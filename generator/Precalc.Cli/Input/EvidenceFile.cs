namespace Precalc.Cli;

/// <summary>Reads evidence from JSON or from a table, whichever the file holds.</summary>
internal static class EvidenceFile
{
    public const string Description = "The evidence as JSON, CSV or xlsx, or - for standard input.";

    private const long MaxBytes = 256 << 20;

    public static Evidence Read(string path, Streams streams)
    {
        using var file = new InputFile(path, streams) { Limit = MaxBytes };
        ReadOnlySpan<char> start = file.StartText.AsSpan().TrimStart();
        if (
            !(
                path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                || start
                    is ['{', ..]
                        or ['[', '{' or '[' or '"' or ' ' or '\n' or '\r' or '0', ..]
                        or ['/', '/' or '*', ..]
            )
        )
        {
            return TableEvidence.Read(file, streams);
        }

        try
        {
            return JsonEvidence.Parse(file.IsShort ? file.StartText : file.OpenText().ReadToEnd());
        }
        catch (InvalidInputException e)
        {
            throw file.Error(e.Message);
        }
    }
}
