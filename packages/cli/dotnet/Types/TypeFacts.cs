using System.Collections;
using System.Reflection;

namespace Polywire.Describe;

/// <summary>What reflection alone tells about a type.</summary>
public static class TypeFacts
{
    private static readonly (Type Type, string Scalar, string? Keyword)[] Builtins =
    [
        (typeof(bool), "boolean", "bool"), (typeof(char), "char", "char"), (typeof(string), "string", "string"),
        (typeof(sbyte), "int8", "sbyte"), (typeof(byte), "uint8", "byte"), (typeof(short), "int16", "short"),
        (typeof(ushort), "uint16", "ushort"), (typeof(int), "int32", "int"), (typeof(uint), "uint32", "uint"),
        (typeof(long), "int64", "long"), (typeof(ulong), "uint64", "ulong"), (typeof(float), "float32", "float"),
        (typeof(double), "float64", "double"), (typeof(decimal), "decimal", "decimal"), (typeof(byte[]), "bytes", null),
        (typeof(Guid), "guid", null), (typeof(DateTime), "dateTime", null), (typeof(DateTimeOffset), "dateTimeOffset", null),
        (typeof(DateOnly), "dateOnly", null), (typeof(TimeOnly), "timeOnly", null), (typeof(TimeSpan), "timeSpan", null),
    ];

    private static readonly Dictionary<Type, string> Scalars = Builtins.ToDictionary(found => found.Type, found => found.Scalar);

    public static readonly Dictionary<string, Type> Keywords =
        Builtins.Where(found => found.Keyword is not null).ToDictionary(found => found.Keyword!, found => found.Type);

    /// <summary>Polywire's name for a type that every serializer takes as one value.</summary>
    public static string? ScalarName(this Type type) => Scalars.GetValueOrDefault(type);

    public static bool IsByteBuffer(this Type type) =>
        type == typeof(Memory<byte>) || type == typeof(ReadOnlyMemory<byte>) || type == typeof(ArraySegment<byte>);

    public static Type Unwrapped(this Type type) => Nullable.GetUnderlyingType(type) ?? type;

    public static bool IsOf(this Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    public static bool IsFramework(this Type type) => type.Namespace?.Split('.')[0] == "System";

    public static bool IsDisposable(this Type type) => type.IsAssignableTo(typeof(IDisposable)) || type.IsAssignableTo(typeof(IAsyncDisposable));

    /// <summary>Code and resources, whose members would lead through the whole framework.</summary>
    public static bool IsMachinery(this Type type) =>
        type.IsByRefLike || type.IsPointer || type.IsAssignableTo(typeof(Delegate)) || type.IsAssignableTo(typeof(MemberInfo))
        || type.IsFramework() && !type.IsEnum && (type.IsDisposable() || type.IsAssignableTo(typeof(Exception))
            || type.Namespace!.Split('.') is [_, "Net" or "Threading" or "Security" or "IO" or "Reflection" or "Globalization" or "Text", ..]);

    /// <summary>The type and its bases, the nearest first.</summary>
    public static IEnumerable<Type> Lineage(this Type type)
    {
        for (var level = type; level is not null; level = level.BaseType) yield return level;
    }

    /// <summary>The bases that may hold data.</summary>
    public static IEnumerable<Type> Bases(this Type type) =>
        type.Lineage().Skip(1).TakeWhile(level => level != typeof(object) && level != typeof(ValueType) && level != typeof(Enum));

    public static Type? ItemType(this Type type) => type.GetElementType() ?? ArgumentsOf(type, typeof(IEnumerable<>))?[0]
        ?? (type.IsAssignableTo(typeof(IEnumerable)) ? typeof(object) : null);

    /// <summary>The key and the value, if it is a dictionary.</summary>
    public static Type[]? EntryTypes(this Type type) => ArgumentsOf(type, typeof(IDictionary<,>))
        ?? ArgumentsOf(type, typeof(IReadOnlyDictionary<,>))
        ?? (type.IsAssignableTo(typeof(IDictionary)) ? [typeof(object), typeof(object)] : null);

    public static string SequenceKindOf(Type type) => type.IsOf(typeof(Stack<>)) ? "stack"
        : type.GetInterfaces().Append(type).Any(found => found.Name is "ISet`1" or "IReadOnlySet`1" or "IImmutableSet`1") ? "set" : "list";

    public static object? Zero(this Type type) =>
        type.IsValueType && type == type.Unwrapped() ? System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type) : null;

    /// <summary>The property that a field backs, or else the member itself.</summary>
    public static MemberInfo Surface(MemberInfo member) =>
        member.Name is ['<', ..] && Reflect.MemberOf(member.DeclaringType!, member.Name[1..member.Name.IndexOf('>')]) is { } property ? property : member;

    private static Type[]? ArgumentsOf(Type type, Type definition) =>
        type.GetInterfaces().Prepend(type).FirstOrDefault(found => found.IsOf(definition))?.GetGenericArguments();
}
