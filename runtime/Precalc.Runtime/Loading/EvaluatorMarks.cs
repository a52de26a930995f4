using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Precalc.CompilerServices;

namespace Precalc.Loading;

/// <summary>
/// Reads an assembly's <see cref="EmittedEvaluatorAttribute"/>s without loading it. Reflection would also load the type
/// of every other attribute, from wherever that is.
/// </summary>
internal static class EvaluatorMarks
{
    /// <exception cref="BadImageFormatException">It is no .NET assembly.</exception>
    public static List<(int FormatVersion, string ClassName)> In(byte[] image)
    {
        using var file = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(image));
        if (!file.HasMetadata || file.GetMetadataReader() is not { IsAssembly: true } metadata)
        {
            throw new BadImageFormatException();
        }

        List<(int, string)> marks = [];
        foreach (CustomAttributeHandle handle in metadata.GetAssemblyDefinition().GetCustomAttributes())
        {
            CustomAttribute attribute = metadata.GetCustomAttribute(handle);
            if (IsMark(metadata, attribute.Constructor))
            {
                // The arguments follow a prolog of two bytes.
                BlobReader arguments = metadata.GetBlobReader(attribute.Value);
                arguments.ReadUInt16();
                marks.Add((arguments.ReadInt32(), arguments.ReadSerializedString() ?? ""));
            }
        }

        return marks;
    }

    private static bool IsMark(MetadataReader metadata, EntityHandle constructor)
    {
        if (constructor.Kind != HandleKind.MemberReference)
        {
            return false;
        }

        EntityHandle owner = metadata.GetMemberReference((MemberReferenceHandle)constructor).Parent;
        if (owner.Kind != HandleKind.TypeReference)
        {
            return false;
        }

        TypeReference type = metadata.GetTypeReference((TypeReferenceHandle)owner);
        return metadata.StringComparer.Equals(type.Name, nameof(EmittedEvaluatorAttribute))
            && metadata.StringComparer.Equals(type.Namespace, typeof(EmittedEvaluatorAttribute).Namespace!);
    }
}
