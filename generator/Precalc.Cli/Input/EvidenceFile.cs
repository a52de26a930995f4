using System.Text;

namespace Precalc.Cli;

/// <summary>Reads and decodes an evidence file, and puts its name in front of every error.</summary>
internal static class EvidenceFile
{
    private const int MaxCharacters = 64 << 20;

    public static Evidence Read(string path, Streams streams)
    {
        string name = path == "-" ? "standard input" : path;
        if (path != "-" && !File.Exists(path))
        {
            throw new FileNotFoundException($"'{path}': {(Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file")}.");
        }

        try
        {
            using var reader = new StreamReader(path == "-" ? streams.OpenInput() : File.OpenRead(path), new UTF8Encoding(false, throwOnInvalidBytes: true));
            var text = new StringBuilder();
            Span<char> buffer = stackalloc char[4096];
            for (int read; (read = reader.Read(buffer)) > 0;)
            {
                if (text.Append(buffer[..read]).Length > MaxCharacters)
                {
                    throw new LimitExceededException($"{name} is longer than the limit of {MaxCharacters >> 20} MiB.");
                }
            }

            return JsonEvidence.Parse(text.ToString());
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException($"{name}: this is not UTF-8 text, nor UTF-16 with a byte-order mark. Save it as UTF-8.");
        }
        catch (InvalidInputException e)
        {
            throw new InvalidInputException($"{name}: {e.Message}");
        }
    }
}
