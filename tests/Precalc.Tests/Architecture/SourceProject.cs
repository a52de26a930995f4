using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Precalc.Tests.Architecture;

/// <summary>The source files of one project, bound by Roslyn, so that a test can ask what each refers to.</summary>
internal sealed class SourceProject
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;"
        + "global using System.Threading; global using System.Threading.Tasks;";

    private readonly string _folder;
    private readonly SyntaxTree[] _files;
    private readonly CSharpCompilation _compilation;

    private SourceProject(string folder, SyntaxTree[] files, CSharpCompilation compilation)
    {
        _folder = folder;
        _files = files;
        _compilation = compilation;
    }

    /// <summary>
    /// Errors are not looked at: what a source generator would add is missing, and nothing here needs it.
    /// </summary>
    public static SourceProject Load(string folder, Assembly built)
    {
        IEnumerable<string> paths = Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(path => !IsBuildOutput(Path.GetRelativePath(folder, path)));
        SyntaxTree[] files = [.. paths.Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))];
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        IEnumerable<MetadataReference> references = assemblies
            .Where(path => path != built.Location)
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            built.GetName().Name,
            [.. files, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            references
        );
        return new SourceProject(folder, files, compilation);
    }

    /// <summary>
    /// Each folder that names a type of another, and that other. The project's root is the folder ".".
    /// </summary>
    public HashSet<(string From, string To)> FolderReferences()
    {
        HashSet<(string From, string To)> references = [];
        foreach (SyntaxTree file in _files)
        {
            SemanticModel model = _compilation.GetSemanticModel(file);
            foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (
                    model.GetSymbolInfo(name).Symbol is INamedTypeSymbol
                    {
                        DeclaringSyntaxReferences: [var declaration, ..]
                    }
                )
                {
                    references.Add((FolderOf(file), FolderOf(declaration.SyntaxTree)));
                }
            }
        }

        references.RemoveWhere(reference => reference.From == reference.To);
        return references;
    }

    /// <summary>Each type that is not nested, with its folder.</summary>
    public IEnumerable<(INamedTypeSymbol Type, string Folder)> Types() =>
        from file in _files
        let model = _compilation.GetSemanticModel(file)
        from declaration in file.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>()
        where declaration.Parent is not TypeDeclarationSyntax
        select (model.GetDeclaredSymbol(declaration), FolderOf(file));

    /// <summary>The text of every string, with the name of its file.</summary>
    public IEnumerable<(string File, string Text)> Strings() =>
        from file in _files
        from token in file.GetRoot().DescendantTokens()
        where token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax
        select (Path.GetFileName(file.FilePath), token.ValueText);

    private static bool IsBuildOutput(string relativePath) =>
        relativePath.Split(Path.DirectorySeparatorChar)[0] is "bin" or "obj";

    private string FolderOf(SyntaxTree file) => Path.GetRelativePath(_folder, Path.GetDirectoryName(file.FilePath));
}
