using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Differentiating;

/// <summary>A codelet that reads some cells and changes others, and is recorded forward or in reverse.</summary>
/// <remarks>
/// <para>
/// In reverse it reads the same cells again, and the symbolic core differentiates what it would have written. The
/// derivatives by its outputs so pass to its inputs. Those by a cell that it overwrites go back to 0.
/// </para>
/// <para>
/// If it has a vector, all its arithmetic is done in each lane. A scalar is then read into every lane, and gets the sum
/// of the lanes.
/// </para>
/// </remarks>
internal sealed class ReversibleCodelet(RoutineBuilder code, bool isReverse)
{
    private readonly List<Use> _inputs = [];
    private readonly List<Use> _written = [];
    private readonly List<Use> _added = [];
    private Symbol _partOfResult = Symbol.Zero;

    private bool IsInLanes => _inputs.Concat(_written).Concat(_added).Any(use => use.Cell.Values.Width > 1);

    /// <summary>Reads a cell that keeps its value until the reverse pass.</summary>
    public Symbol Read(string name, Cells table, int entry = 0) =>
        Input(name, table.From(entry), code.Load(name, table.Values, entry));

    /// <summary>Reads one that does not, so that its value is kept in another.</summary>
    public Symbol ReadAndKeep(string name, Cells cell, Cells keptIn)
    {
        Symbol value = code.Load(name, (isReverse ? keptIn : cell).Values);
        if (!isReverse)
        {
            code.Store(name, keptIn.Values, 0, value);
        }

        return Input(name, cell, value);
    }

    /// <summary>Reads an entry of a table that has two numbers in each. The ending says whose edges they are.</summary>
    public BlockedOpen<Symbol> ReadEdges(string ending, Cells table, int pair = 0) =>
        new(Read($"blocked{ending}", table, 2 * pair), Read($"open{ending}", table, (2 * pair) + 1));

    /// <summary>Reads a doubt, as the edge that has it.</summary>
    public BlockedOpen<Symbol> ReadDoubt(string ending, Cells table, int entry)
    {
        Symbol doubt = Read($"doubt{ending}", table, entry);
        return new BlockedOpen<Symbol>(doubt, Symbol.One - doubt);
    }

    public void Write(string name, Cells table, int entry, Symbol value) =>
        _written.Add(new(name, table.From(entry), value.Labelled(name)));

    public void WriteEdges(string ending, Cells pair, BlockedOpen<Symbol> edges, bool withOpen = true)
    {
        Write($"blocked{ending}", pair, 0, edges.Blocked);
        if (withOpen)
        {
            Write($"open{ending}", pair, 1, edges.Open);
        }
    }

    public void Add(string name, Cells cell, Symbol term) => _added.Add(new(name, cell, term));

    /// <summary>Adds to what is differentiated. Its own value is not kept.</summary>
    public void AddToResult(Symbol term) => _partOfResult += term;

    public void Finish()
    {
        if (isReverse)
        {
            PassDerivativesBack();
            return;
        }

        _written.ForEach(output =>
            code.Store(output.Name, output.Cell.Values, 0, Fit(output.Value, output.Cell, output.Name))
        );
        _added.ForEach(output =>
            code.Accumulate(output.Cell.Values, 0, Fit(output.Value, output.Cell, output.Name), output.Name)
        );
    }

    private void PassDerivativesBack()
    {
        // As far as this codelet goes, the result is linear in its outputs.
        Symbol result = _written
            .Concat(_added)
            .Select(output => code.Load(output.NameOfDerivative, output.Cell.Derivatives) * output.Value)
            .Aggregate(_partOfResult, (sum, term) => sum + term);
        Symbol[] derivatives = code.Differentiate(result, [.. _inputs.Select(input => input.Value)]);

        HashSet<Cells> overwritten = [.. _written.Select(output => output.Cell)];
        foreach ((Use input, Symbol derivative) in _inputs.Zip(derivatives))
        {
            (string name, Cells cell) = (input.NameOfDerivative, input.Cell);
            if (overwritten.Remove(cell))
            {
                code.Store(name, cell.Derivatives, 0, Fit(derivative, cell, name));
            }
            else if (!derivative.IsZero)
            {
                code.Accumulate(cell.Derivatives, 0, Fit(derivative, cell, name), name);
            }
        }

        foreach (Use output in _written.Where(output => overwritten.Contains(output.Cell)))
        {
            code.Store(output.NameOfDerivative, output.Cell.Derivatives, 0, Symbol.Zero);
        }
    }

    private Symbol Input(string name, Cells cell, Symbol value)
    {
        _inputs.Add(new(name, cell, value));
        return value;
    }

    private Symbol Fit(Symbol value, Cells cell, string name) =>
        cell.Values.Width == 1 && IsInLanes ? code.SumOfLanes(name, value) : value;

    private sealed record Use(string Name, Cells Cell, Symbol Value)
    {
        public string NameOfDerivative => $"by_{Name}";
    }
}
