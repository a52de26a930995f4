using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Precalc.Benchmarks;

// In this process, since a child project would run the generator again.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(150)).WithWarmupCount(8).WithIterationCount(15);
IConfig config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks");
return BenchmarkRunner.Run<AllPaths>(config, args).Reports is { Length: > 0 } reports && reports.All(report => report.Success) ? 0 : 1;
