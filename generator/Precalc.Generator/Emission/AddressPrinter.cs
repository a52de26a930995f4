using Precalc.Generator.Loops;

namespace Precalc.Generator.Emission;

/// <summary>Prints the loads and stores of a routine, and declares each place when it is first used.</summary>
internal sealed class AddressPrinter(Routine routine, VectorSyntax syntax, LoopText text)
{
    private readonly Dictionary<Address, string> _names = [];
    private readonly Dictionary<(Address, int), string> _registers = [];

    public string Load(Table table, int entry)
    {
        if (table.Start is Registers)
        {
            return RegisterOf(table, entry);
        }

        (string start, int place) = Locate(table, entry);
        if (table.Width > 1)
        {
            return $"{syntax.Class}.LoadUnsafe(ref {start}, {place})";
        }

        return place == 0 ? start : $"Unsafe.Add(ref {start}, {place})";
    }

    public string Store(Table table, int entry, string value)
    {
        if (table.Start.Array is Output)
        {
            return $"{syntax.Class}.StoreUnsafe({value}, ref {NameOf(table.Start)}, {table.PlaceOf(entry)}{StrideOf(table.Start)});";
        }

        if (table.Width == 1 || table.Start is Registers)
        {
            return $"{Load(table, entry)} = {value};";
        }

        (string start, int place) = Locate(table, entry);
        return $"{syntax.Class}.StoreUnsafe({value}, ref {start}, {place});";
    }

    private static string IndexOf(Cursor cursor)
    {
        string set = cursor.Loop.Counter;
        string rest = $"({set} & ({set} - 1))";
        return cursor.Part switch
        {
            SetPart.LowestBit => $"nuint.TrailingZeroCount({set})",
            SetPart.SecondLowestBit => $"nuint.TrailingZeroCount{rest}",
            SetPart.HighestBit => $"nuint.Log2({set})",
            SetPart.LowestAlone => $"({set} - {rest})",
            SetPart.WithoutLowest => rest,
            SetPart.WithoutSecondLowest => $"({set} - ({rest} & ~({rest} - 1)))",
            SetPart.SetOfBit => $"((nuint)1 << (int){set})",
            SetPart.OuterUpToLowest => $"({cursor.Loop.Outer!.Counter} - {rest})",
            _ => set,
        };
    }

    private (string Start, int Place) Locate(Table table, int entry) => (NameOf(table.Start), table.PlaceOf(entry));

    private string StrideOf(Address address) =>
        address.Array is Output && routine.Form.IsAcrossScenarios ? " * stride" : "";

    private string RegisterOf(Table table, int entry)
    {
        if (!_registers.TryGetValue((table.Start, table.PlaceOf(entry)), out string? name))
        {
            name = text.Declare(routine.Body, table.Start.Name, $"default({syntax.Type})");
            _registers.Add((table.Start, table.PlaceOf(entry)), name);
        }

        return name;
    }

    private string NameOf(Address address)
    {
        if (!_names.TryGetValue(address, out string? name))
        {
            name = address switch
            {
                Cursor cursor => Declare(
                    cursor.Loop,
                    NameOf(cursor.Start),
                    $"{IndexOf(cursor)} * {cursor.Stride}{StrideOf(cursor)}"
                ),
                ArrayStart array => Declare(routine.Body, array.Area.Name, $"{array.Offset}"),
                _ => address.Name,
            };
            _names.Add(address, name);
        }

        return name;

        string Declare(Loop loop, string start, string offset) =>
            text.Declare(loop, address.Name, $"ref Unsafe.Add(ref {start}, {offset})", type: "ref var");
    }
}
