using System.Globalization;

namespace Precalc;

/// <summary>One thing that is wrong with an input: where it is, its cause, and what to do about it.</summary>
/// <param name="Cause">What is wrong.</param>
/// <param name="Remedies">
/// Sentences that say what to do. A setting of a library appears in them as an argument of the type
/// <see cref="SettingName"/>, so that a program can give it the name that its own users know.
/// </param>
public sealed record InputProblem(string Cause, params FormattableString[] Remedies)
{
    /// <summary>Where the problem is, as far as that is known.</summary>
    public FilePlace Place { get; init; }

    /// <summary>The place, the cause and the remedies as one text.</summary>
    /// <param name="nameOf">Gives the words for each setting that a remedy names.</param>
    public string Describe(Func<SettingName, string> nameOf)
    {
        string place = Place == default ? "" : $"{Place}: ";
        return place + string.Join(' ', Remedies.Select(Word).Prepend(Cause));

        string Word(FormattableString remedy)
        {
            object?[] arguments = Array.ConvertAll(remedy.GetArguments(), argument =>
                argument is SettingName setting ? nameOf(setting) : argument
            );
            return string.Format(CultureInfo.InvariantCulture, remedy.Format, arguments);
        }
    }

    /// <summary>The place, the cause and the remedies, with the settings under their names in the libraries.</summary>
    public override string ToString() => Describe(setting => setting.Name);
}

/// <summary>A setting that the remedy of an <see cref="InputProblem"/> names.</summary>
/// <param name="Name">The name of the setting in its library, such as <c>SolverOptions.TimeLimit</c>.</param>
public sealed record SettingName(string Name);

/// <summary>A place in a file. A part that is not known is null.</summary>
/// <param name="File">The name of the file.</param>
/// <param name="Line">The line, or the row of a sheet, counted from 1.</param>
/// <param name="Column">The column, counted from 1.</param>
/// <param name="ColumnName">The name of the column in the header.</param>
public readonly record struct FilePlace(
    string? File = null,
    long? Line = null,
    int? Column = null,
    string? ColumnName = null
)
{
    /// <summary>The known parts, as in <c>seal.csv: line 3, column 2 (time)</c>.</summary>
    public override string ToString()
    {
        string name = ColumnName is null ? "" : $" ({ColumnName})";
        string column = Column is null ? "" : $", column {Column}{name}";
        string? line = Line is null ? null : $"line {Line}{column}";
        return string.Join(": ", new[] { File, line }.OfType<string>());
    }
}
