namespace Precalc.Generator.Loops;

/// <summary>One thing that a routine does, within a loop.</summary>
/// <param name="Loop">The innermost loop around it.</param>
/// <param name="Operands">The nodes whose values it takes.</param>
internal abstract record Step(Loop Loop, int[] Operands);

internal sealed record EnterLoop(Loop Loop) : Step(Loop, []);

internal sealed record LeaveLoop(Loop Loop) : Step(Loop, []);

/// <summary>A comment that says what the next steps are for.</summary>
internal sealed record Section(Loop Loop, string Title) : Step(Loop, []);

/// <summary>Runs a stage of the routine again, in those turns of the loop that are a multiple of some number.</summary>
internal sealed record StageCall(Loop Loop, string Stage, int Every) : Step(Loop, []);

/// <summary>Runs one of the routine's two branches, by whether its operand is at most a limit.</summary>
internal sealed record Branch(Loop Loop, int[] Operands, double Limit, string IfAtMost, string IfAbove)
    : Step(Loop, Operands);

/// <summary>Asks for an entry to be brought into the cache. It may lie past the end of its table.</summary>
internal sealed record Prefetch(Loop Loop, Table Table, int Entry) : Step(Loop, []);

/// <summary>Its name says what is stored, unless that is a running sum.</summary>
internal sealed record Store(Loop Loop, int[] Operands, string? Name, Table Table, int Entry) : Step(Loop, Operands);

/// <summary>Computes its operand here and no later, to decide the order of a codelet.</summary>
internal sealed record Compute(Loop Loop, int[] Operands) : Step(Loop, Operands);

/// <summary>A value that is not arithmetic. To the expression graph it is a variable.</summary>
internal abstract record Input(Loop Loop, int[] Operands, string Name) : Step(Loop, Operands)
{
    /// <summary>The index of that variable.</summary>
    public int Variable { get; init; }

    public abstract bool IsVector { get; }
}

internal sealed record Load(Loop Loop, string Name, Table Table, int Entry) : Input(Loop, [], Name)
{
    /// <summary>Whether its place says what it is, so that it needs no local to name it.</summary>
    public bool IsPlain { get; init; }

    public override bool IsVector => Table.Width > 1;
}

/// <summary>1 in some lanes, and 0 in the others.</summary>
internal sealed record LaneMask(Loop Loop, string Name, bool[] Lanes) : Input(Loop, [], Name)
{
    public override bool IsVector => true;
}

/// <summary>A vector with an operand in each lane.</summary>
internal sealed record Pack(Loop Loop, int[] Operands, string Name) : Input(Loop, Operands, Name)
{
    public override bool IsVector => true;
}

/// <summary>Each lane has the value of its operand's source lane.</summary>
internal sealed record Shuffle(Loop Loop, int[] Operands, string Name, int[] Sources) : Input(Loop, Operands, Name)
{
    public override bool IsVector => true;
}

internal sealed record SumOfLanes(Loop Loop, int[] Operands, string Name) : Input(Loop, Operands, Name)
{
    public override bool IsVector => false;
}
