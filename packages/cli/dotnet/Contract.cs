using System.Reflection;

namespace Polywire.Describe;

/// <summary>How one serializer stores a class, an interface or an enum. The options are spelled as Polywire's.</summary>
public sealed record Contract(Options Options)
{
    /// <summary>With the inherited ones.</summary>
    public List<Member> Members { get; init; } = [];

    /// <summary>What an exception adds to its <c>SerializationInfo</c>, which need not be the values of members.</summary>
    public List<Entry> Entries { get; init; } = [];

    /// <summary>What may stand where this type is declared, each with the options that mark it.</summary>
    public List<(Type Type, Options Options)> Subtypes { get; init; } = [];

    /// <summary>The class is stored as if it had no base.</summary>
    public bool Detached { get; init; }
}

/// <param name="Initial">Its value in a blank object.</param>
public sealed record Entry(string Name, Shape Shape, Options Options, object? Initial);

public sealed record Member(MemberInfo Info, Shape Shape, Options Options)
{
    /// <summary>The application decides whether it is written.</summary>
    public bool Conditional { get; init; }

    /// <summary>.NET writes it and never reads it.</summary>
    public bool Computed { get; init; }

    /// <summary>An attribute gives its name, so no naming policy may change that.</summary>
    public bool Pinned { get; init; }

    /// <summary>What a missing member stands for, in a box because it may be null.</summary>
    public Tuple<object?>? Default { get; init; }
}
