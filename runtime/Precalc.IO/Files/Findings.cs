namespace Precalc.IO.Files;

/// <summary>
/// What a reader has to say of a file. After a refusal the reader goes on with its best guess, so that the user learns of
/// all that is unsettled at once.
/// </summary>
internal sealed class Findings
{
    private readonly List<InputProblem> _warnings = [];
    private readonly List<InputProblem> _refusals = [];

    public bool IsEmpty => _warnings.Count + _refusals.Count == 0;

    public void Warn(string cause, params FormattableString[] remedies) => _warnings.Add(new(cause, remedies));

    public void Refuse(string cause, params FormattableString[] remedies) => Refuse(new InputProblem(cause, remedies));

    /// <summary>Of the problems in rows, only the first of each column is kept.</summary>
    public void Refuse(InputProblem problem)
    {
        if (
            problem.Place.Line is null
            || !_refusals.Exists(known => known.Place.Line is not null && known.Place.Column == problem.Place.Column)
        )
        {
            _refusals.Add(problem);
        }
    }

    public void Add(Findings other)
    {
        _warnings.AddRange(other._warnings);
        _refusals.AddRange(other._refusals);
    }

    /// <summary>Throws the refusals. If there is none, it passes the warnings on.</summary>
    public void Report(InputFile file)
    {
        if (_refusals.Count > 0)
        {
            throw file.Error(_refusals);
        }

        _warnings.ForEach(warning => file.Warn(warning));
        _warnings.Clear();
    }
}
