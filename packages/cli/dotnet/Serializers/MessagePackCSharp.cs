using System.Reflection;
using System.Runtime.CompilerServices;

namespace Polywire.Describe;

/// <summary>MessagePack-CSharp shows no contracts. Its resolver tells which formatter a type gets, and attributes the rest.</summary>
public sealed class MessagePackCSharp : Serializer
{
    private readonly object options, resolver;
    private readonly MethodInfo getFormatter = Library("IFormatterResolver").GetMethod("GetFormatter")!;
    private readonly bool isTypeless;

    public MessagePackCSharp(object? given) : base("msgpack")
    {
        options = given ?? Library("MessagePackSerializer").Static("DefaultOptions")!;
        resolver = options.Get("Resolver")!;
        isTypeless = TryFormatterOf(typeof(object))?.Name.Contains("Typeless") == true;
    }

    protected override Dictionary<string, Options> Codecs => new()
    {
        ["msgpack"] = new()
        {
            ["typeless"] = isTypeless,
            ["compression"] = options.Text("Compression") switch { "Lz4Block" => "lz4-block", "Lz4BlockArray" => "lz4-block-array", _ => null },
        },
    };

    // A base needs no formatter of its own, and its members count all the same.
    protected override Shape RootShape(Type type) => type.IsAbstract && (type.Attribute("MessagePackObjectAttribute") ?? type.Attribute("DataContractAttribute")) is not null && TryFormatterOf(type) is null ? Named(type) : ShapeOf(type);

    protected override Contract ContractOf(Type type)
    {
        if (type.IsEnum)
        {
            var isNamed = FormatterOf(type).Name.StartsWith("EnumAsString");
            var names = NamesOf(type, constant => constant.Attribute("EnumMemberAttribute")?.Text("Value"));
            return new(new() { ["names"] = names, ["open"] = true, ["msgpack"] = Options.Of("enums", isNamed ? "name" : null) });
        }
        var unions = type.Attributes("UnionAttribute", inherit: false).Select(union => ((Type)union.Get("SubType")!, Options.Of("id", union.Get("Key")))).ToList();
        var members = type.IsInterface ? [] : MembersOf(type);
        var isKeyed = members.Count == 0 ? !IsByName(type) && !type.IsAbstract : members[0].Options["msgpack"] is not null;
        return new(new()
        {
            ["unknownMembers"] = "ignore",
            ["msgpack"] = new Options { ["array"] = isKeyed && members.Count == 0, ["typeName"] = isTypeless ? type.AssemblyQualifiedName : null },
        })
        {
            Members = members,
            Subtypes = !type.IsAbstract ? [] : unions.Count == 0 && isTypeless ? AllSubtypes(type) : unions,
        };
    }

    private List<Member> MembersOf(Type type)
    {
        var isTuple = type.IsAssignableTo(typeof(ITuple)) || type.IsOf(typeof(KeyValuePair<,>));
        var isContract = type.Attribute("MessagePackObjectAttribute") is null && type.Attribute("DataContractAttribute", inherit: false) is not null;
        var seesPrivate = resolver.GetType().Name.Contains("AllowPrivate") || type.Attribute("MessagePackObjectAttribute")?.Is("AllowPrivate") == true;
        IEnumerable<T> Declared<T>(Func<Type, T[]> of) where T : MemberInfo => type.Lineage().Reverse().SelectMany(of);
        var candidates = Declared<MemberInfo>(level => level.GetProperties(Reflect.Declared & ~BindingFlags.Static))
            .Concat(Declared(level => level.GetFields(Reflect.Declared & ~BindingFlags.Static)))
            .Where(member => member is PropertyInfo property
                ? property.GetIndexParameters().Length == 0 && property.GetGetMethod(seesPrivate) is not null
                : (seesPrivate || ((FieldInfo)member).IsPublic) && !member.Name.Contains('<'))
            .Where(member => (member.Attribute("IgnoreMemberAttribute") ?? member.Attribute("IgnoreDataMemberAttribute")) is null && member.Name != "EqualityContract")
            .DistinctBy(member => member.Name);

        object? KeyOf(MemberInfo member, int index)
        {
            if (isTuple) return index;
            if (isContract)
                return member.Attribute("DataMemberAttribute") is not { } data ? null : data.Get("Order") is int order and >= 0 ? order : data.Get("Name") ?? member.Name;
            var key = member.Attribute("KeyAttribute") is { } own && own.GetType().Namespace == "MessagePack" ? own : null;
            return IsByName(type) ? (HonoursNames ? key?.Get("StringKey") : null) ?? member.Name : key?.Get("IntKey") ?? key?.Get("StringKey");
        }

        return [.. candidates.Select((member, index) => (Info: member, Key: KeyOf(member, index))).Where(found => found.Key is not null).Select(found => new Member(
            found.Info,
            ShapeOf(found.Info.ValueType(), found.Info.Attribute("MessagePackFormatterAttribute")?.Get("FormatterType") as Type),
            new() { ["name"] = found.Key as string, ["msgpack"] = Options.Of("key", found.Key as int?) }))];
    }

    /// <summary>From version 3, a string key goes over <c>keyAsPropertyName</c>.</summary>
    private bool HonoursNames => getFormatter.DeclaringType!.Assembly.GetName().Version!.Major >= 3;

    private static bool IsByName(Type type) =>
        type.Attribute("MessagePackObjectAttribute")?.Is("KeyAsPropertyName") ?? type.Attribute("DataContractAttribute", inherit: false) is null;

    private Shape ShapeOf(Type declared, Type? own = null) => Bare(declared.Unwrapped(), own).As(declared);

    private Shape Bare(Type type, Type? own)
    {
        var formatter = own ?? FormatterOf(type);
        var isGenerated = formatter.Assembly.IsDynamic || formatter.FullName!.Contains("GeneratedMessagePackResolver");
        if (!isGenerated && formatter.Assembly != getFormatter.DeclaringType!.Assembly) return Shape.Opaque(type, formatter);
        if (type.IsEnum) return own is null ? Named(type) : Named(type).With("msgpack", Options.Of("enums", own.Name.StartsWith("EnumAsString") ? "name" : "number"));
        if (type.ScalarName() is { } scalar) return Shape.Scalar(scalar).With("msgpack", Options.Of("native", formatter.Name.StartsWith("Native")));
        if (type == typeof(object)) return Shape.Any;
        if (type.IsByteBuffer()) return Shape.Scalar("bytes");
        if (type.IsFramework() && type.Name switch { "Uri" or "Version" or "StringBuilder" => "string", "Half" => "float32", "BigInteger" => "bigIntegerBytes", _ => null } is { } other)
            return Shape.Scalar(other);
        if (isGenerated || formatter.Name.Contains("Typeless") || formatter.Name.Contains("Anonymous")) return Named(type);
        if (type.IsOf(typeof(KeyValuePair<,>)) || type.IsAssignableTo(typeof(ITuple))) return Named(type);
        if (type.IsArray && type.GetArrayRank() > 1)
            return new("tuple") { Parts = [.. Enumerable.Repeat(Shape.Scalar("int32"), type.GetArrayRank()), Shape.Sequence(type, ShapeOf(type.GetElementType()!))] };
        if (type.EntryTypes() is [var key, var value]) return Collection(type, () => Shape.Map(ShapeOf(key), ShapeOf(value)));
        return type.ItemType() is { } item ? Collection(type, () => Shape.Sequence(type, ShapeOf(item))) : Shape.Opaque(type);
    }

    private Type FormatterOf(Type type) => getFormatter.MakeGenericMethod(type).Invoke(resolver, null)?.GetType()
        ?? throw new NotSupportedException($"The resolver has no formatter for {TypeNames.IdOf(type)}");

    private Type? TryFormatterOf(Type type)
    {
        try
        {
            return FormatterOf(type);
        }
        catch (Exception error) when (Refusal.OfMissingAssembly(error) is null)
        {
            return null;
        }
    }

    private static Type Library(string name) => Loader.Library("MessagePack", $"MessagePack.{name}");
}
