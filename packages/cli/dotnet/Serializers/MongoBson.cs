using System.Reflection;
using System.Runtime.CompilerServices;

namespace Polywire.Describe;

/// <summary>Reads the class maps and serializers of MongoDB's driver. Its settings are process-wide.</summary>
public sealed class MongoBson() : Serializer("bson")
{
    private readonly Type registry = Library("BsonSerializer");

    protected override Dictionary<string, Options> Codecs => new() { ["bson"] = new() };

    protected override Shape RootShape(Type type) => ShapeOf(type, SerializerOf(type));

    protected override Contract ContractOf(Type type)
    {
        if (type.IsEnum) return new(Options.Of("open", true));
        var mark = Unless(registry.Call("LookupDiscriminatorConvention", type)!.Text("ElementName"), "_t");
        if (type.IsInterface) return new(Options.Of("discriminator", mark)) { Subtypes = AllSubtypes(type) };
        var map = Library("BsonClassMap").Call("LookupClassMap", type)!;
        var extra = map.Get("ExtraElementsMemberMap");
        return new(new()
        {
            ["tag"] = map.Text("Discriminator"),
            ["discriminator"] = mark,
            ["unknownMembers"] = extra is not null ? "keep" : map.Is("IgnoreExtraElements") ? "ignore" : "error",
            ["bson"] = new Options { ["rootClass"] = map.Is("IsRootClass"), ["required"] = map.Is("DiscriminatorIsRequired") },
        })
        {
            Members = [.. map.Get("AllMemberMaps").Items().Where(member => member != extra).Select(MemberOf)],
            Subtypes = [.. AllSubtypes(type), .. map.Get("KnownTypes").Items().Cast<Type>().Where(type.IsAssignableFrom).Select(known => (known, new Options()))],
        };
    }

    private Member MemberOf(object map)
    {
        var info = (MemberInfo)map.Get("MemberInfo")!;
        var name = map.Text("ElementName");
        var omitsNull = map.Is("IgnoreIfNull") && info.ValueType().Zero() is null;
        var omits = omitsNull || map.Is("IgnoreIfDefault");
        return new(info, ShapeOf(info.ValueType(), map.Call("GetSerializer")!), new()
        {
            ["required"] = map.Is("IsRequired"),
            ["omitDefault"] = omits,
            // Unasked, Polywire stores Id as _id.
            ["bson"] = Options.Of("name", name is "Id" or "id" ? name : Unless(name, info.Name)),
        })
        {
            Conditional = map.Get("ShouldSerializeMethod") is not null,
            Default = omits || map.Is("IsDefaultValueSpecified") ? new(omitsNull ? null : map.Get("DefaultValue")) : null,
        };
    }

    private Shape ShapeOf(Type declared, object serializer)
    {
        // That of a nullable type or a collection's interface wraps the one that does the work.
        while (serializer.GetType().Name is "NullableSerializer`1" or "ImpliedImplementationInterfaceSerializer`2")
            serializer = serializer.Get("ImplementationSerializer") ?? serializer.Get("_lazySerializer")!.Get("Value")!;
        return Bare(declared.Unwrapped(), serializer).As(declared);
    }

    private Shape Bare(Type type, object serializer)
    {
        if (serializer.GetType().Assembly != registry.Assembly) return Shape.Opaque(type, serializer.GetType());
        if (serializer.GetType().Name is "BsonClassMapSerializer`1" or "DiscriminatedInterfaceSerializer`1") return Named(type);
        if (type == typeof(object) || type.Extends("BsonValue")) return Shape.Any;
        if (type.EntryTypes() is [var key, var value] && serializer.Get("KeySerializer") is { } keys)
        {
            var map = Collection(type, () => Shape.Map(ShapeOf(key, keys), ShapeOf(value, serializer.Get("ValueSerializer")!)));
            return map.With("bson", Options.Of("dictionary", Camel(serializer.Text("DictionaryRepresentation")!)));
        }
        if (serializer.Get("ItemSerializer") is { } items && type.ItemType() is { } item && !(type.IsArray && type.GetArrayRank() > 1))
            return Collection(type, () => Shape.Sequence(type, ShapeOf(item, items)));
        if (type.IsAssignableTo(typeof(ITuple)) && type.GetGenericArguments() is { Length: < 8 } parts)
            return new("tuple") { Parts = [.. parts.Select(part => ShapeOf(part, SerializerOf(part)))] };

        var scalar = type.ScalarName() ?? type.Name switch { "ObjectId" or "Uri" or "Version" => "string", "Decimal128" => "decimal", _ => null };
        if (scalar is null && !type.IsEnum || !TryRepresent(type, serializer, out var representation)) return Shape.Opaque(type);
        return (scalar is null ? Named(type) : Shape.Scalar(scalar)).With("bson", Options.Of("representation", representation));
    }

    /// <summary>Gives null for the driver's default, and fails for the forms that Polywire lacks.</summary>
    private static bool TryRepresent(Type type, object serializer, out string? representation)
    {
        var stored = serializer.Text("Representation");
        var usual = serializer.GetType().GetConstructor([])?.Invoke(null).Text("Representation");
        representation = stored == "ObjectId" || stored != usual ? Camel(stored!) : null;
        if (type == typeof(Guid) && stored == "Binary")
        {
            representation = serializer.Text("GuidRepresentation") == "CSharpLegacy" ? "csharpLegacy" : null;
            return serializer.Text("GuidRepresentation") is not ("JavaLegacy" or "PythonLegacy");
        }
        return representation is null || (type.ScalarName(), stored) is not
            (("uint8" or "int8" or "bytes", "String") or ("boolean" or "timeSpan", not "String") or ("decimal", "Array" or "Double") or ("dateTimeOffset", "DateTime"));
    }

    private object SerializerOf(Type type) => registry.GetMethod("LookupSerializer", [typeof(Type)])!.Invoke(null, [type])!;

    private static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    private static Type Library(string name) => Loader.Library("MongoDB.Bson", $"MongoDB.Bson.Serialization.{name}");
}
