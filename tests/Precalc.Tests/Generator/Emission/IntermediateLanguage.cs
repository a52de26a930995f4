using System.Reflection.Emit;

namespace Precalc.Tests.Generator.Emission;

/// <summary>Reads the instructions of a method body.</summary>
internal static class IntermediateLanguage
{
    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    /// <summary>The body must have no switch, whose operand varies in length.</summary>
    public static IEnumerable<OpCode> Decode(byte[] body)
    {
        int position = 0;
        while (position < body.Length)
        {
            short value =
                body[position] == TwoBytePrefix ? (short)((TwoBytePrefix << 8) | body[position + 1]) : body[position];
            OpCode code = Codes[value];
            yield return code;
            position += code.Size + OperandSize(code.OperandType);
        }
    }

    public static bool RefersToLocal(OpCode code) =>
        code.Name.Split('.')[0] is "ldloc" or "ldloca" or "stloc" or "ldarg" or "ldarga";

    private static int OperandSize(OperandType type) =>
        type switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineI or OperandType.ShortInlineVar or OperandType.ShortInlineBrTarget => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            _ => 4,
        };
}
