using System.Reflection;

namespace Polywire.Describe;

/// <summary>Reads protobuf-net's <c>RuntimeTypeModel</c>.</summary>
public sealed class ProtobufNet(object? given) : Serializer("protobuf-net")
{
    private readonly object model = given ?? Loader.Library("protobuf-net", "ProtoBuf.Meta.RuntimeTypeModel").Static("Default")!;

    private object KeepsKinds => model.Is("IncludeDateTimeKind") ? true : Options.False;

    protected override Dictionary<string, Options> Codecs => new() { ["protobuf"] = new() { ["dialect"] = Name, ["includeDateTimeKind"] = KeepsKinds } };

    protected override Shape RootShape(Type type) => ShapeOf(type);

    protected override Contract ContractOf(Type type)
    {
        if (type.IsEnum) return new(Options.Of("open", true));
        var meta = MetaOf(type);
        var levels = LevelsOf(meta).Where(level => !TypeOf(level).IsInterface).ToList();
        return new(new()
        {
            ["unknownMembers"] = type.GetInterfaces().Any(found => found.FullName == "ProtoBuf.IExtensible") ? "keep" : "ignore",
            ["protobuf"] = Options.Of("base", type.IsInterface),
        })
        {
            Members = meta.Is("IsAutoTuple") ? TupleMembers(type, meta) : [.. levels.SelectMany(level => level.Call("GetFields").Items()).Select(field => MemberOf(type, field))],
            Subtypes = [.. meta.Call("GetSubtypes").Items().Select(subtype => (TypeOf(subtype.Get("DerivedType")!), new Options
            {
                ["id"] = subtype.Get("FieldNumber"),
                ["protobuf"] = Options.Of("group", subtype.Text("dataFormat") == "Group"),
            }))],
            Detached = levels.Count < 2,
        };
    }

    private List<Member> TupleMembers(Type type, object meta)
    {
        object?[] arguments = [type, null];
        meta.GetType().GetMethod("ResolveTupleConstructor", Reflect.Declared)!.Invoke(null, arguments);
        return [.. ((MemberInfo[])arguments[1]!).Select((member, index) =>
        {
            var shape = ShapeOf(member.ValueType());
            return new Member(member, shape, new() { ["id"] = index + 1, ["protobuf"] = Conventions(shape, meta.Text("CompatibilityLevel")) });
        })];
    }

    private Member MemberOf(Type owner, object field)
    {
        // Making its serializer is what refuses a member.
        _ = field.Get("Serializer");
        var info = (MemberInfo)field.Get("Member")!;
        var type = info.ValueType();
        var shape = ShapeOf(type);
        var format = field.Text("DataFormat");
        if (shape is { Kind: "map", Parts: [var key, var value] })
            shape = shape with { Parts = [Formatted(key, field.Text("MapKeyFormat")), Formatted(value, field.Text("MapValueFormat"))] };

        var (initial, usual) = (Catalog.Initials.ValueOf(owner, info), field.Get("DefaultValue"));
        var isConditional = field.Get("getSpecified") is not null;
        var isPlain = type.IsValueType && type == type.Unwrapped() && (type.IsEnum || shape.Kind == "scalar" && !shape.Name!.StartsWith("date"));
        var hasDefault = !isConditional && usual is not null && (isPlain ? !usual.Equals(type.Zero()) : usual.Equals(initial));
        var level = field.Text("CompatibilityLevel");
        var options = Conventions(shape, format == "WellKnown" && level != "Level300" ? "Level240" : level);
        options["format"] = FormatOf(format);
        options["packed"] = field.Is("IsPacked");
        // A zero that is left out would be read as the initializer.
        options["writeDefaults"] = isPlain && !isConditional && (usual is null || !usual.Equals(initial)) || field.Is("IsRequired") && hasDefault;
        options["nullWrappedValue"] = Wrapping(field, "NullWrappedValue");
        options["nullWrappedCollection"] = Wrapping(field, "NullWrappedCollection");
        if (shape.Parts is { } parts && shape.Kind != "map" && options["nullWrappedValue"] is null) shape = shape with { Parts = [parts[0] with { Nullable = false }] };
        // A list that is left out keeps its initializer.
        if (shape.Parts is not null && initial is not null && options["nullWrappedCollection"] is null) shape = shape with { Nullable = false };
        return new(info, shape, new() { ["id"] = field.Get("FieldNumber"), ["protobuf"] = options })
        {
            Conditional = isConditional,
            Default = hasDefault ? new(usual) : null,
        };
    }

    private Options Conventions(Shape shape, string? level) => new()
    {
        ["compatibilityLevel"] = level is "Level240" or "Level300" && shape.Holds(part => part.Name is "dateTime" or "timeSpan" or "guid" or "decimal")
            ? int.Parse(level[^3..]) : null,
        ["includeDateTimeKind"] = shape.Holds(part => part.Name == "dateTime") ? KeepsKinds : null,
    };

    private Shape ShapeOf(Type declared) => Bare(declared.Unwrapped()).As(declared);

    private Shape Bare(Type type)
    {
        if (type.ScalarName() is { } scalar and not "dateTimeOffset") return Shape.Scalar(scalar);
        if (type == typeof(Uri) || type == typeof(Type)) return Shape.Scalar("string");
        if (type.IsByteBuffer()) return Shape.Scalar("bytes");
        if (type.IsEnum) return Named(type);
        if (type.ItemType() is { } item && type.Attribute("ProtoContractAttribute")?.Is("IgnoreListHandling") != true)
        {
            // On the wire, a map is a list of its entries.
            var isMap = type.EntryTypes() is [var key, _] && (key.IsEnum || key.ScalarName() is not null);
            return Collection(type, () => isMap ? Shape.Map(ShapeOf(type.EntryTypes()![0]), ShapeOf(type.EntryTypes()![1])) : Shape.Sequence(type, ShapeOf(item)));
        }
        var meta = MetaOf(type);
        if (meta.Get("surrogateType") is Type surrogate) return Bare(surrogate);
        return meta.Get("SerializerType") is Type serializer ? Shape.Opaque(type, serializer) : Named(type);
    }

    private object MetaOf(Type type) => model.Call("CanSerialize", type) is true
        ? model.Call("get_Item", type)!
        : throw new NotSupportedException($"No contract is defined for {TypeNames.IdOf(type)}");

    private static Shape Formatted(Shape shape, string? format) => shape.With("protobuf", Options.Of("format", FormatOf(format)));

    private static string? FormatOf(string? format) => format switch { "ZigZag" => "zigzag", "FixedSize" => "fixed", "Group" => "group", _ => null };

    private static object Wrapping(object field, string name) => field.Is($"{name}Group") ? "group" : field.Is(name);

    private static Type TypeOf(object meta) => (Type)meta.Get("Type")!;

    private static IEnumerable<object> LevelsOf(object? meta) => meta is null ? [] : LevelsOf(meta.Get("BaseType")).Append(meta);
}
