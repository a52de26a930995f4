namespace Precalc.Recurrences;

/// <summary>Gives an intermediate value the name that emitted code shows, and returns the value.</summary>
public delegate T Namer<T>(string name, T value);
