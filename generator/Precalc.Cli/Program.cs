using System.Text;
using Microsoft.Win32.SafeHandles;
using Precalc.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
var output = new StreamWriter(OpenOutput(), utf8, bufferSize: 1 << 16);
using var interruption = new Interruption();
return (int)
    Application.Run(
        args,
        new Streams(Console.OpenStandardInput, output, Console.Error)
        {
            Progress = Console.IsErrorRedirected ? null : new ProgressLine(Console.Error),
            Cancellation = interruption.Token,
        }
    );

// The console's own stream hides a closed pipe, so a long batch would run on for nobody.
static Stream OpenOutput() =>
    !OperatingSystem.IsWindows()
    && Console.IsOutputRedirected
    && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0)
        is { CanSeek: false } pipe
        ? pipe
        : Console.OpenStandardOutput();
