using System.Text;
using Precalc.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16);
using var interruption = new Interruption();
return (int)Application.Run(args, new Streams(Console.OpenStandardInput, output, Console.Error)
{
    Progress = Console.IsErrorRedirected ? null : new ProgressLine(Console.Error),
    Cancellation = interruption.Token,
});
