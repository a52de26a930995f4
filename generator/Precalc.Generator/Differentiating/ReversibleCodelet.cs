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
    private readonly List<(Cells Cell, Symbol Value)> _inputs = [];
    private readonly List<(Cells Cell, Symbol Value)> _written = [];
    private readonly List<(Cells Cell, Symbol Value)> _added = [];
    private Symbol _partOfResult = Symbol.Zero;

    private bool IsInLanes => _inputs.Concat(_written).Concat(_added).Any(use => use.Cell.Values.Width > 1);

    /// <summary>Reads a cell that keeps its value until the reverse pass.</summary>
    public Symbol Read(string name, Cells table, int entry) =>
        Input(table.From(entry), code.Load(name, table.Values, entry));

    /// <summary>Reads one that does not, so that its value is kept in another.</summary>
    public Symbol ReadAndKeep(string name, Cells cell, Cells keptIn)
    {
        Symbol value = code.Load(name, (isReverse ? keptIn : cell).Values, 0);
        if (!isReverse)
        {
            code.Store(keptIn.Values, 0, value);
        }

        return Input(cell, value);
    }

    /// <summary>Reads an entry of a table that has two numbers in each.</summary>
    public BlockedOpen<Symbol> ReadEdges(Cells table, int pair) =>
        new(Read("blocked", table, 2 * pair), Read("open", table, (2 * pair) + 1));

    /// <summary>Reads a doubt, as the edge that has it.</summary>
    public BlockedOpen<Symbol> ReadDoubt(Cells table, int entry)
    {
        Symbol doubt = Read("doubt", table, entry);
        return new BlockedOpen<Symbol>(doubt, code.Name("not_doubt", Symbol.One - doubt));
    }

    public void Write(Cells table, int entry, Symbol value) => _written.Add((table.From(entry), value));

    public void WriteEdges(Cells pair, BlockedOpen<Symbol> edges, bool withOpen = true)
    {
        Write(pair, 0, edges.Blocked);
        if (withOpen)
        {
            Write(pair, 1, edges.Open);
        }
    }

    public void Add(Cells table, int entry, Symbol term) => _added.Add((table.From(entry), term));

    /// <summary>Adds to what is differentiated. Its own value is not kept.</summary>
    public void AddToResult(Symbol term) => _partOfResult += term;

    public void Finish()
    {
        if (isReverse)
        {
            PassDerivativesBack();
            return;
        }

        _written.ForEach(output => code.Store(output.Cell.Values, 0, Fit(output.Value, output.Cell)));
        _added.ForEach(output => code.Accumulate(output.Cell.Values, 0, Fit(output.Value, output.Cell)));
    }

    private void PassDerivativesBack()
    {
        // As far as this codelet goes, the result is linear in its outputs.
        Symbol result = _written
            .Concat(_added)
            .Select(output => code.Load("byOutput", output.Cell.Derivatives, 0) * output.Value)
            .Aggregate(_partOfResult, (sum, term) => sum + term);
        Symbol[] derivatives = code.Differentiate(result, [.. _inputs.Select(input => input.Value)]);

        HashSet<Cells> overwritten = [.. _written.Select(output => output.Cell)];
        foreach ((Cells cell, Symbol derivative) in _inputs.Select(input => input.Cell).Zip(derivatives))
        {
            if (overwritten.Remove(cell))
            {
                code.Store(cell.Derivatives, 0, Fit(derivative, cell));
            }
            else if (!derivative.IsZero)
            {
                code.Accumulate(cell.Derivatives, 0, Fit(derivative, cell));
            }
        }

        foreach (Cells cell in _written.Select(output => output.Cell).Where(overwritten.Contains))
        {
            code.Store(cell.Derivatives, 0, Symbol.Zero);
        }
    }

    private Symbol Input(Cells cell, Symbol value)
    {
        _inputs.Add((cell, value));
        return value;
    }

    private Symbol Fit(Symbol value, Cells cell) =>
        cell.Values.Width == 1 && IsInLanes ? code.SumOfLanes("ofAllLanes", value) : value;
}
