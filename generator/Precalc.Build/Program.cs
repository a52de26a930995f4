using System.Text;
using Precalc.Build;

// The task GenerateEvaluators runs this as: Precalc.Build REQUEST-FILE
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
bool succeeded = new BuildRun(requestFile: args[0], Console.Out).GenerateAll();
return succeeded ? 0 : 1;
