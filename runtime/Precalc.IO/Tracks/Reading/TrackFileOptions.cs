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

    /// <summary>To how much the times are rounded. With null, that is a minute if they look so, and otherwise nothing.</summary>
    /// <exception cref="InvalidInputException">It is negative, or longer than a day.</exception>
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

    /// <summary>The code page of a text file. With null, it is UTF-8, UTF-16, Windows-1252, or what GPX declares.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The credibility of a fix that has neither its own nor an Argos class, 0.9 by default.</summary>
    /// <exception cref="InvalidInputException">It is not from 0 to 1.</exception>
    public double Credibility
    {
        get;
        init
        {
            if (value is not (>= 0 and <= 1))
            {
                throw new InvalidInputException(FileAdvice.CredibilityRange);
            }

            field = value;
        }
    } = 0.9;

    /// <summary>
    /// The position error of a fix that has neither its own nor an Argos class, 50 metres by default.
    /// </summary>
    /// <exception cref="InvalidInputException">It is negative or NaN.</exception>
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
