using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Precalc.Build;

/// <summary>Gives compiled kernels the version of their project, and leaves the code that was checked as it is.</summary>
/// <remarks>
/// The version is four 16-bit numbers at a fixed place in the only row of the Assembly table (ECMA-335, II.22.2). So a new
/// version needs neither the generator nor the compiler.
/// </remarks>
internal static class KernelVersion
{
    /// <summary>The row starts with the number of a hash algorithm.</summary>
    private const int OffsetInRow = sizeof(uint);

    /// <param name="assembly">The image, which is not changed.</param>
    /// <param name="version">The project's AssemblyVersion. A part that is missing, or is a wildcard, becomes 0.</param>
    public static byte[] Stamp(byte[] assembly, string version)
    {
        using var image = new PEReader(new MemoryStream(assembly));
        int table = image.GetMetadataReader().GetTableMetadataOffset(TableIndex.Assembly);
        int start = image.PEHeaders.MetadataStartOffset + table + OffsetInRow;

        byte[] stamped = [.. assembly];
        foreach ((int index, string part) in version.Split('.').Take(4).Index())
        {
            ushort number = ushort.TryParse(part, out ushort parsed) ? parsed : default;
            BinaryPrimitives.WriteUInt16LittleEndian(stamped.AsSpan(start + (index * sizeof(ushort))), number);
        }

        return stamped;
    }
}
