using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Precalc.Cli.Output;

/// <summary>Indented JSON on its way to a text writer, since <see cref="Utf8JsonWriter"/> writes only bytes.</summary>
internal sealed class JsonOutput : IDisposable
{
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly TextWriter _output;

    public JsonOutput(TextWriter output)
    {
        _output = output;
        Json = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Indented = true });
    }

    public Utf8JsonWriter Json { get; }

    /// <summary>Hands over what has been written so far.</summary>
    public void PassOn()
    {
        Json.Flush();
        _output.Write(Encoding.UTF8.GetString(_buffer.WrittenSpan));
        _buffer.ResetWrittenCount();
    }

    /// <summary>Hands over the rest, and ends the line.</summary>
    public void Finish()
    {
        PassOn();
        _output.WriteLine();
    }

    public void Dispose() => Json.Dispose();
}
