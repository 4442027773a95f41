using System.Reflection;

namespace Polywire.Describe;

/// <summary>What a serializer stores in one place. The kinds are listed in the schema package's description.ts.</summary>
public sealed record Shape(string Kind, string? Name = null)
{
    public static readonly Shape Any = new("any"), Tree = new("tree");

    /// <summary>An item; a key and a value; the items of a tuple; or the branches of a choice.</summary>
    public Shape[]? Parts { get; init; }

    public bool Nullable { get; init; }

    public Options? Options { get; init; }

    /// <summary>What hides an opaque type's form.</summary>
    public string? Converter { get; init; }

    /// <summary>The XML element of a branch.</summary>
    public object? Element { get; init; }

    private Type? Declared { get; init; }

    public static Shape Scalar(string name) => new("scalar", name);

    public static Shape Map(Shape key, Shape value) => new("map") { Parts = [key with { Nullable = false }, value] };

    public static Shape Sequence(Type collection, Shape item) => new(TypeFacts.SequenceKindOf(collection)) { Parts = [item] };

    public static Shape Opaque(Type type, Type? converter = null) =>
        new("opaque", TypeNames.IdOf(type)) { Converter = converter is null ? null : TypeNames.IdOf(converter).Split('<')[0] };

    public Shape With(string format, Options options) => this with { Options = Options.Of(format, options) };

    /// <summary>The shape in a place of this type, which holds null if the type can.</summary>
    public Shape As(Type declared) =>
        this with { Declared = declared, Nullable = !declared.IsValueType || declared != declared.Unwrapped() };

    /// <summary>Takes null away where C#'s annotations do. Those of a type argument are not known at run time.</summary>
    /// <param name="written">The type as it stands in the source, with its type parameters.</param>
    public Shape Annotated(NullabilityInfo info, Type written)
    {
        if (written.IsGenericParameter) return this;
        var inner = info.ElementType is { } element
            ? [(element, written.GetElementType()!)]
            : info.GenericTypeArguments.Zip(written.Unwrapped().GetGenericArguments()).ToList();
        Shape Part(Shape part) => inner.FindLast(found => found.Item1.Type == part.Declared) is ({ } own, var type) ? part.Annotated(own, type) : part;
        var state = info.ReadState == NullabilityState.Unknown ? info.WriteState : info.ReadState;
        return this with { Nullable = Nullable && state != NullabilityState.NotNull, Parts = Parts?.Select(Part).ToArray() };
    }

    public bool Holds(Func<Shape, bool> test) => test(this) || (Parts?.Any(part => part.Holds(test)) ?? false);

    public Options ToOptions() => new()
    {
        ["kind"] = Kind,
        ["name"] = Name,
        ["parts"] = Parts,
        ["nullable"] = Nullable,
        ["options"] = Options,
        ["converter"] = Converter,
        ["element"] = Element,
    };
}
