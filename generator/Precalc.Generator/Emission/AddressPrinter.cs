using Precalc.Generator.Loops;

namespace Precalc.Generator.Emission;

/// <summary>Prints the loads and stores of a routine, and declares each place when it is first used.</summary>
internal sealed class AddressPrinter(Routine routine, VectorSyntax syntax, LoopText text)
{
    private readonly Dictionary<Address, string> _names = [];
    private readonly Dictionary<(string Name, int Offset), string> _fields = [];

    public string Load(Table table, int entry)
    {
        (string start, string place) = (NameOf(table.Start), PlaceOf(table, entry));
        if (table.Start is Register)
        {
            return start;
        }

        if (table.Width > 1)
        {
            return $"{syntax.Class}.LoadUnsafe(ref {start}, {place})";
        }

        return place == "0" ? start : $"Unsafe.Add(ref {start}, {place})";
    }

    public string Store(Table table, int entry, string value)
    {
        bool isAssignment = table.Start is Register || (table.Width == 1 && table.Start.Array is not Output);
        return isAssignment
            ? $"{Load(table, entry)} = {value};"
            : $"{syntax.Class}.StoreUnsafe({value}, ref {NameOf(table.Start)}, {PlaceOf(table, entry)}{StrideOf(table.Start)});";
    }

    public string Prefetch(Table table, int entry) => $"Prefetch(ref {NameOf(table.Start)}, {PlaceOf(table, entry)});";

    private static string IndexOf(Cursor cursor)
    {
        string set = cursor.Loop.Counter;
        string rest = $"({set} & ({set} - 1))";
        return cursor.Part switch
        {
            SetPart.First => $"nuint.TrailingZeroCount({set})",
            SetPart.Second => $"nuint.TrailingZeroCount({rest} | {cursor.Loop.Turns})",
            SetPart.Last => $"nuint.Log2({set})",
            SetPart.Rest => rest,
            SetPart.AllButSecond => $"({set} - ({rest} & ~({rest} - 1)))",
            SetPart.IsLast => $"({rest} == 0 ? 1u : 0u)",
            SetPart.Single => $"((nuint)1 << (int){set})",
            SetPart.Prefix => $"({cursor.Loop.Outer!.Counter} - {rest})",
            _ => set,
        };
    }

    private string PlaceOf(Table table, int entry)
    {
        int place = table.PlaceOf(entry);
        if (table.Field is not { } field)
        {
            return $"{place}";
        }

        if (!_fields.TryGetValue(field, out string? offset))
        {
            offset = text.Declare(routine.Body, $"offset_{field.Name}", $"{field.Offset}", type: "const int");
            _fields.Add(field, offset);
        }

        return place == 0 ? offset : $"{place} + {offset}";
    }

    private string StrideOf(Address address) =>
        address.Array is Output && routine.Form.IsAcrossScenarios ? " * stride" : "";

    private string NameOf(Address address)
    {
        if (!_names.TryGetValue(address, out string? name))
        {
            name = address switch
            {
                Cursor cursor => Declare(
                    cursor.Loop,
                    NameOf(cursor.Start),
                    IndexOf(cursor) + (cursor.Stride == 1 ? "" : $" * {cursor.Stride}") + StrideOf(cursor)
                ),
                ArrayStart array => Declare(routine.Body, array.Area.Name, $"{array.Offset}"),
                Register => text.Declare(routine.Body, address.Name, $"default({syntax.Type})"),
                _ => address.Name,
            };
            _names.Add(address, name);
        }

        return name;

        string Declare(Loop loop, string start, string offset) =>
            text.Declare(loop, address.Name, $"ref Unsafe.Add(ref {start}, {offset})", type: "ref var");
    }
}
