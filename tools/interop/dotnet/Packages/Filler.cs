using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace Packages;

/// <summary>Makes objects with seeded values, through their public constructors and members. A type may have a static <c>Sample</c> instead.</summary>
internal sealed class Filler(int seed)
{
    private const int MaxDepth = 4;
    private const string Tree = """{"a":[1,2.50,"x",null],"9":0,"1":{"c":true,"0":""}}""";
    private static readonly string[] Texts = ["plain", "two words", "Köln <&> \"q\"", "日本語 😀", "42", "7", "007", "a/b\\c"];
    private static readonly Dictionary<Type, Type[]> Subtypes = [];

    private readonly Random random = new(seed);

    /// <summary>Data, and not a resource or a service.</summary>
    public static bool CanFill(Type type) =>
        !type.IsAbstract && !type.IsEnum && !type.ContainsGenericParameters
        && !new[] { typeof(IDisposable), typeof(IAsyncDisposable), typeof(Exception), typeof(Delegate), typeof(Attribute), typeof(System.Text.Json.Serialization.JsonConverter) }.Any(type.IsAssignableTo);

    public object? Make(Type type, int depth = 0)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum) return Enum.GetValues(type) is { Length: > 0 } values ? values.GetValue(random.Next(values.Length)) : null;
        if (Scalar(type) is { } scalar) return scalar;
        if (depth > MaxDepth) return null;
        if (type.GetProperty("Sample", BindingFlags.Public | BindingFlags.Static) is { } sample) return sample.GetValue(null);
        if (type.IsAssignableTo(typeof(IEnumerable))) return Collection(type, depth);
        if (!type.IsAbstract) return CanFill(type) && (type.IsValueType || type.Name.StartsWith("Tuple") || type.Namespace?.StartsWith("System") != true) ? Object(type, depth) : null;
        if (!Subtypes.ContainsKey(type)) Subtypes[type] = [.. type.Assembly.GetExportedTypes().Where(found => found.IsAssignableTo(type) && CanFill(found))];
        return Subtypes[type].Length == 0 ? null : Make(Pick(Subtypes[type]), depth);
    }

    private object? Scalar(Type type) => type.Name switch
    {
        "String" => Pick(Texts),
        "Boolean" => random.Next(2) == 1,
        "Char" => 'é',
        "SByte" or "Byte" or "Int16" or "UInt16" => Convert.ChangeType(random.Next(1, 127), type),
        "Int32" => random.Next(-5, 100_000),
        "UInt32" => (uint)random.NextInt64(uint.MaxValue),
        "Int64" => random.NextInt64() >> Pick([0, 40]),
        "UInt64" => (ulong)random.NextInt64() << 1,
        "Single" => random.NextSingle(),
        "Double" => Pick([2.0, random.NextDouble() * 1000]),
        "Decimal" => random.Next(100_000) / 100m,
        "Guid" => new Guid(random.GetItems<byte>([1, 20, 133, 250], 16)),
        "DateTime" => Time(),
        "DateTimeOffset" => new DateTimeOffset(Time()).ToOffset(TimeSpan.FromHours(Pick([0, -5]))),
        "DateOnly" => DateOnly.FromDateTime(Time()),
        "Half" => (Half)random.NextSingle(),
        "Int128" => Int128.MinValue + random.NextInt64(),
        "BigInteger" => System.Numerics.BigInteger.Pow(-random.Next(2, 1000), 25),
        "TimeSpan" => TimeSpan.FromSeconds(random.Next(100_000)),
        "Byte[]" => random.GetItems<byte>([0, 7, 128, 255], 5),
        "Uri" => new Uri("https://example.com/a?b=1"),
        "Version" when type == typeof(Version) => new Version(1, random.Next(20), 3),
        "Object" when type == typeof(object) => Pick<object>(["text", 5L, 7, true, 2.5, 2.0, 1.5f, (short)3]),
        "JsonElement" => JsonElement.Parse(Tree),
        "JsonNode" or "JsonObject" => JsonNode.Parse(Tree),
        "JToken" or "JObject" => JToken.Parse(Tree),
        _ => null,
    };

    private DateTime Time() => new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMilliseconds(random.NextInt64(100_000_000_000));

    private object? Object(Type type, int depth)
    {
        var made = type.GetConstructors().OrderBy(found => found.GetParameters().Length is var count and > 0 ? -count : int.MinValue)
            .Select(found => Attempt(() => found.Invoke([.. found.GetParameters().Select(parameter => Argument(parameter.ParameterType, depth))])))
            .FirstOrDefault(found => found is not null) ?? (type.IsValueType ? Activator.CreateInstance(type) : null);
        if (made is null) return null;
        // Some members keep their initial values, and more of them further down, so that documents stay small.
        bool IsFilled() => random.Next(10) >= 1 + 2 * depth;
        foreach (var field in type.GetFields().Where(found => !found.IsStatic && !found.IsInitOnly && IsFilled()))
            Attempt(() => Set(field.FieldType, depth, value => field.SetValue(made, value)));
        foreach (var property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(_ => IsFilled()))
        {
            Attempt(() => property.GetSetMethod() is not null
                ? Set(property.PropertyType, depth, value => property.SetValue(made, value))
                : property.PropertyType.IsAssignableTo(typeof(IEnumerable)) && property.GetValue(made) is ICollection held and not JToken ? AddTo(held, depth) : null);
        }
        return made;
    }

    // A constructor may take its integer for an exponent or a size.
    private object? Argument(Type type, int depth) => type == typeof(int) ? random.Next(1, 10) : Make(type, depth + 1);

    private object? Set(Type type, int depth, Action<object> set)
    {
        var value = Make(type, depth + 1);
        if (value is not null) set(value);
        return value;
    }

    private object? Collection(Type type, int depth)
    {
        var arguments = type.IsArray ? [type.GetElementType()!] : type.GetGenericArguments();
        if (arguments.Length is 0 or > 2) return Attempt(() => AddTo(Activator.CreateInstance(type)!, depth));
        var usual = AddTo(Activator.CreateInstance((arguments.Length == 2 ? typeof(Dictionary<,>) : typeof(List<>)).MakeGenericType(arguments))!, depth);
        if (type.IsInstanceOfType(usual)) return usual;
        if (type.IsArray) return usual.GetType().GetMethod("ToArray")!.Invoke(usual, null);
        return Attempt(() => type.GetField("Empty")?.GetValue(null) is { } empty
            ? type.InvokeMember("AddRange", BindingFlags.InvokeMethod, null, empty, [usual])
            : Activator.CreateInstance(type, usual));
    }

    private object AddTo(object collection, int depth)
    {
        var add = collection.GetType().GetMethods().First(method => method.Name == "Add");
        for (var count = random.Next(1, 3); count > 0; count--)
        {
            var parts = add.GetParameters().Select(parameter => Make(parameter.ParameterType, depth + 1)).ToArray();
            if (!parts.Contains(null)) Attempt(() => add.Invoke(collection, parts));
        }
        return collection;
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>A constructor or a setter may refuse its value.</summary>
    private static object? Attempt(Func<object?> action)
    {
        try
        {
            return action();
        }
        catch (Exception)
        {
            return null;
        }
    }
}
