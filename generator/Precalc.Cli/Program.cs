using System.Text;
using Microsoft.Win32.SafeHandles;
using Precalc.Cli;
using Precalc.Cli.Terminal;

const int OutputBufferSize = 1 << 16;
const int StandardOutputHandle = 1;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
var output = new StreamWriter(OpenOutput(), utf8, OutputBufferSize);
using var interruption = new Interruption();
var streams = new Streams(
    Console.OpenStandardInput,
    Console.IsOutputRedirected ? output : new TerminalWriter(output),
    Console.Error
)
{
    InputPath = OperatingSystem.IsWindows() ? null : "/dev/stdin",
    OutputPath = OperatingSystem.IsWindows() ? null : "/dev/stdout",
    Progress = Console.IsErrorRedirected ? null : new ProgressLine(Console.Error),
    Cancellation = interruption.Token,
};
return (int)Application.Run(args, streams);

static Stream OpenOutput()
{
    if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
    {
        return Console.OpenStandardOutput();
    }

    // The console's own stream hides a closed pipe, so a long batch would run on for nobody.
    var handle = new SafeFileHandle(StandardOutputHandle, ownsHandle: false);
    var redirected = new FileStream(handle, FileAccess.Write, bufferSize: 0);
    bool isPipe = !redirected.CanSeek;
    return isPipe ? redirected : Console.OpenStandardOutput();
}
