using System.Collections.ObjectModel;
using System.Text;

namespace Precalc.IO;

/// <summary>How to read a track file, where the file itself does not say. The defaults suit most files.</summary>
public sealed class TrackFileOptions
{
    /// <summary>
    /// The name of the column for some roles, or <c>"none"</c> to go without one. Case and punctuation need not match.
    /// The other roles are found by their usual names and their contents.
    /// </summary>
    public IReadOnlyDictionary<ColumnRole, string> Columns
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            field = value;
        }
    } = ReadOnlyDictionary<ColumnRole, string>.Empty;

    /// <summary>How to read a date such as 03/04/24.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>The unit of times that are plain numbers.</summary>
    public TimeUnit TimeUnit { get; init; }

    /// <summary>
    /// The interval to which the file's times are rounded. With null, the interval is a minute if the times look rounded to
    /// minutes, and otherwise zero.
    /// </summary>
    /// <exception cref="InvalidInputException">The rounding is negative, or longer than a day.</exception>
    public TimeSpan? TimeRounding
    {
        get;
        init
        {
            if (value < TimeSpan.Zero || value > TimeSpan.FromDays(1))
            {
                throw new InvalidInputException("The rounding of times must be from 0 to a day.");
            }

            field = value;
        }
    }

    /// <summary>
    /// The code page of a text file. With null, the file is read as UTF-8, UTF-16 or Windows-1252, or as a GPX file
    /// declares.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// The credibility of a fix that has neither a credibility of its own nor an Argos class, 0.9 by default.
    /// </summary>
    /// <exception cref="InvalidInputException">The credibility is not from 0 to 1.</exception>
    public double Credibility
    {
        get;
        init
        {
            if (value is not (>= 0 and <= 1))
            {
                FormattableString remedy = $"Give {FileSettings.Credibility} a value from 0 to 1.";
                throw new InvalidInputException(new InputProblem("The credibility is out of range.", remedy));
            }

            field = value;
        }
    } = 0.9;

    /// <summary>
    /// The position error of a fix that has neither an error of its own nor an Argos class, 50 metres by default.
    /// </summary>
    /// <exception cref="InvalidInputException">The error is negative or NaN.</exception>
    public double ErrorMetres
    {
        get;
        init
        {
            if (value is not >= 0)
            {
                throw new InvalidInputException("The position error must be 0 or more.");
            }

            field = value;
        }
    } = 50;
}
