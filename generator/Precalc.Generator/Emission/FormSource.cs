using Precalc.CompilerServices;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>Sorts the kernels of an evaluator into a class for each form, and prints which a machine takes.</summary>
internal sealed class FormSource
{
    public const string OfExpansions = "Scalar";

    private readonly EvaluatorCode _code;

    public FormSource(EvaluatorCode code)
    {
        _code = code;
        Expansions = [.. code.Kernels.All.Select(kernel => new KernelSource(code.Variables, kernel))];
        IEnumerable<FormClass> inVectors = VectorForm.All.AsParallel().AsOrdered().Select(ClassOf);
        var scalar = new FormClass(
            OfExpansions,
            "What is expanded in full, for one scenario.",
            [.. Expansions.Select(kernel => kernel.Print(form: null))]
        );
        Classes = [.. inVectors.Prepend(scalar).Where(form => form.Kernels.Length > 0)];
    }

    public KernelSource[] Expansions { get; }

    public FormClass[] Classes { get; }

    /// <summary>The lines of an expression that gives the kernels of one scenario, by the bits of a vector.</summary>
    public string[] ChoiceForOneScenario()
    {
        string[] pieces = _code.Variables.AllPieces.Count > 0 ? [$"{nameof(KernelForm.Pieces)} = LongPieces()"] : [];
        return Choice(VectorForm.OfOneScenario, form =>
            Construct("1", [.. Settings(form.Name), .. Settings(OfExpansions), .. pieces])
        );
    }

    /// <summary>The lines of an expression that gives the kernels with a scenario in each lane.</summary>
    public string[] ChoiceForLanes() =>
        Choice(VectorForm.OfBatch, form =>
            _code.Plan.InLanes.Count == 0
                ? "null"
                : Construct($"{new VectorSyntax(form).Type}.Count", Settings(form.Name))
        );

    private static string Construct(string lanes, IEnumerable<string> settings) =>
        $"new {nameof(KernelForm)}(lanes: {lanes}) {{ {string.Join(", ", settings)} }}";

    /// <summary>The lines of an expression that chooses by the bits of a vector.</summary>
    public static string[] Choice(IReadOnlyList<VectorForm> forms, Func<VectorForm, string> kernelsOf)
    {
        string last = kernelsOf(forms[^1]);
        IEnumerable<VectorForm> others = forms.SkipLast(1).Where(form => kernelsOf(form) != last);
        return [.. others.Select(form => $"vectorBits == {form.Bits} ? {kernelsOf(form)} :"), last];
    }

    private static string SummaryOf(VectorForm form)
    {
        VectorForm toRead = VectorForm.OfOneScenario[0];
        if (form.IsAcrossScenarios)
        {
            return "For batches: the sums above again, with a scenario in each lane. There is nothing new to read here.";
        }

        return form == toRead
            ? $"The loops for one scenario, with {form.Lanes} sets of vertices in the lanes of a vector. This is the form to read."
            : $"{toRead.Name} again, with {form.Lanes} sets in a vector. There is nothing new to read here.";
    }

    private IEnumerable<string> Settings(string className) =>
        from form in Classes
        where form.Name == className
        from kernel in form.Kernels
        select $"{kernel.Name} = new {className}.{kernel.Name}()";

    private FormClass ClassOf(VectorForm form)
    {
        IEnumerable<KernelClass> loops = _code
            .Forms.Where(code => code.Form == form)
            .SelectMany(code => new LoopSource(_code.Shape, code).Print());
        IEnumerable<KernelSource> expansions = Expansions.Where(source =>
            form.IsAcrossScenarios && _code.Plan.HasLanes(source.Kernel.Kind)
        );
        return new FormClass(
            form.Name,
            SummaryOf(form),
            [.. loops, .. expansions.Select(source => source.Print(form))]
        );
    }
}
