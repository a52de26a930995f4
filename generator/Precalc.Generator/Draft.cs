using System.Text.Json.Nodes;
using Precalc.Generator.Checking;
using Precalc.Generator.Emission;
using Precalc.Generator.Formulas.Page;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Windows;

namespace Precalc.Generator;

/// <summary>One evaluator, planned and expanded, with what each later stage of the pipeline does for its kind.</summary>
internal abstract class Draft(ClassRequest request)
{
    /// <exception cref="VerificationException">A codelet is not what the recurrences give.</exception>
    public static Draft Expand(ClassRequest request) =>
        request is WindowRequest window ? new OfWindow(window) : new OfGraph((GenerationRequest)request);

    public ClassFiles Write()
    {
        string source = WriteSource();
        string? front = request.HasFrontApart ? FrontSource.Write(request) : null;
        return new ClassFiles(request, source, front, WritePage(source));
    }

    /// <summary>Its part of the manifest.</summary>
    public abstract JsonObject Describe();

    /// <summary>Checks its compiled code, and returns the largest error.</summary>
    public abstract double Verify(LoadedEvaluators compiled, CancellationToken cancellation);

    protected abstract string WriteSource();

    protected abstract string WritePage(string source);

    private sealed class OfGraph : Draft
    {
        private readonly GenerationRequest _request;
        private readonly EvaluatorCode _code;

        public OfGraph(GenerationRequest request)
            : base(request)
        {
            (_request, _code) = (request, EvaluatorCode.Expand(request));
            CodeletCheck.Run(_code);
        }

        public override JsonObject Describe() => Manifest.Describe(_request, _code);

        public override double Verify(LoadedEvaluators compiled, CancellationToken cancellation) =>
            Pipeline.Verify(
                compiled.Graphs.Single(graph => graph.Shape.VertexCount == _code.Shape.VertexCount),
                _code.Plan,
                cancellation
            );

        protected override string WriteSource() => SourceWriter.Write(_request, _code);

        protected override string WritePage(string source) => FormulaPage.Write(_request, _code, source);
    }

    private sealed class OfWindow : Draft
    {
        private readonly WindowRequest _request;
        private readonly WindowCode _code;

        public OfWindow(WindowRequest request)
            : base(request)
        {
            (_request, _code) = (request, WindowCode.Expand(WindowPlan.For(request.Width)));
            CodeletCheck.Run(_code.Routines);
        }

        public override JsonObject Describe() => Manifest.Describe(_request, _code);

        public override double Verify(LoadedEvaluators compiled, CancellationToken cancellation) =>
            WindowVerifier.Verify(compiled.Windows.Single(), cancellation);

        protected override string WriteSource() => SourceWriter.Write(_request, _code);

        protected override string WritePage(string source) => WindowPage.Write(_request, _code, source);
    }
}
