using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Polywire.Describe;

/// <summary>Reads <see cref="JsonTypeInfo"/>.</summary>
public sealed class SystemTextJson : JsonWriter
{
    private readonly JsonSerializerOptions options;
    private readonly Dictionary<JsonConverter, JsonSerializerOptions> withConverter = [];

    public SystemTextJson(object? given) : base("system-text-json")
    {
        options = new((given as JsonSerializerContext)?.Options ?? given as JsonSerializerOptions ?? new());
        options.TypeInfoResolver = JsonTypeInfoResolver.Combine(options.TypeInfoResolver, new DefaultJsonTypeInfoResolver());
        options.MakeReadOnly();
    }

    private bool KeepsReferences => options.ReferenceHandler is { } handler && handler != ReferenceHandler.IgnoreCycles;

    protected override Dictionary<string, Options> Codecs => new()
    {
        ["json"] = new()
        {
            ["dialect"] = Name,
            ["references"] = KeepsReferences,
            ["ignoreCase"] = options.PropertyNameCaseInsensitive,
            ["quotedNumbers"] = Quoting(options.NumberHandling),
            ["comments"] = options.ReadCommentHandling != JsonCommentHandling.Disallow,
            ["trailingCommas"] = options.AllowTrailingCommas,
        },
    };

    protected override Shape RootShape(Type type) => ShapeOf(type);

    protected override string Write(Type type, object value, object? converter)
    {
        if (converter is not JsonConverter own) return JsonSerializer.Serialize(value, type, options);
        if (!withConverter.TryGetValue(own, out var changed)) (withConverter[own] = changed = new(options)).Converters.Insert(0, own);
        return JsonSerializer.Serialize(value, own.CanConvert(type) ? type : typeof(Nullable<>).MakeGenericType(type), changed);
    }

    protected override object? Read(Type type, string json) => JsonSerializer.Deserialize(json, type, options);

    protected override bool IsPlainClass(Type type) => options.GetTypeInfo(type).Kind == JsonTypeInfoKind.Object;

    protected override Contract ContractOf(Type type)
    {
        if (TriedContract(type) is { } tried) return tried;
        if (type.IsEnum) return EnumContract(type, new());
        var info = options.GetTypeInfo(type);
        var polymorphism = info.PolymorphismOptions;
        var isStrict = (info.UnmappedMemberHandling ?? options.UnmappedMemberHandling) == JsonUnmappedMemberHandling.Disallow;
        return new(new()
        {
            ["discriminator"] = polymorphism?.TypeDiscriminatorPropertyName,
            ["unknownMembers"] = isStrict ? "error" : "ignore",
            ["references"] = KeepsReferences && type.IsValueType ? Options.False : null,
        })
        {
            Members = [.. info.Properties.Where(found => found.Is("CanSerialize") || found.Is("CanDeserialize")).Select(found => MemberOf(info, found))],
            // Without a discriminator, a subtype is read as its base.
            Subtypes = [.. (polymorphism?.DerivedTypes ?? []).Where(found => found.TypeDiscriminator is not null)
                .Select(found => (found.DerivedType, Options.Of("tag", found.TypeDiscriminator)))],
        };
    }

    private Member MemberOf(JsonTypeInfo owner, JsonPropertyInfo property)
    {
        var info = property.AttributeProvider as MemberInfo ?? Reflect.MemberOf(owner.Type, property.Text("MemberName") ?? property.Name)
            ?? throw new Unsupported($"Its contract has the property {property.Name}, which is no member");
        if (property.IsExtensionData) return ExtensionData(info);

        var own = info.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition;
        var condition = own ?? (options.Is("IgnoreNullValues") ? JsonIgnoreCondition.WhenWritingNull : options.DefaultIgnoreCondition);
        var shape = ShapeOf(property.PropertyType, property.CustomConverter);
        var member = new Member(info, shape, new()
        {
            ["name"] = property.Name,
            ["required"] = property.IsRequired,
            ["json"] = new Options
            {
                ["order"] = property.Order == 0 ? null : property.Order,
                ["quotedNumbers"] = Quoting(property.NumberHandling ?? owner.NumberHandling),
            },
        })
        {
            Conditional = !property.Is("CanSerialize") || own == JsonIgnoreCondition.WhenWriting || own is null && property.ShouldSerialize is not null,
            Pinned = info.IsDefined(typeof(JsonPropertyNameAttribute)),
            Computed = property.Set is null && property.AssociatedParameter is null && !property.Is("CanDeserializeOrPopulate"),
        };
        return Omitting(member, condition == JsonIgnoreCondition.WhenWritingNull, condition == JsonIgnoreCondition.WhenWritingDefault, property.PropertyType.Zero());
    }

    private Shape ShapeOf(Type declared, JsonConverter? converter = null)
    {
        var type = declared.Unwrapped();
        if (type.IsMachinery() && ScalarOf(type) is null && !IsTree(type)) return Shape.Opaque(type).As(declared);
        var used = converter ?? options.GetTypeInfo(declared).Converter;
        // That of a nullable type wraps the one that does the work.
        used = used.GetType().Name == "NullableConverter`1" ? (JsonConverter)used.Get("_elementConverter")! : used;
        used = used.Get("_sourceConverter") as JsonConverter ?? used;
        var hidden = used.GetType().Assembly == typeof(JsonSerializer).Assembly ? null : used.GetType();
        var shape = type.IsEnum ? EnumShape(type, converter is null ? null : used, hidden)
            : hidden is null ? BuiltIn(type)
            : converter is null ? Converted(type, hidden) : Shape.Opaque(type, hidden);
        return shape.As(declared);
    }

    private Shape BuiltIn(Type type)
    {
        if (type == typeof(object)) return Shape.Any;
        if (IsTree(type)) return Shape.Tree;
        var info = options.GetTypeInfo(type);
        if (info.Kind == JsonTypeInfoKind.None) return type.IsByteBuffer() ? Shape.Scalar("bytes") : ScalarOf(type) ?? Shape.Opaque(type);
        if (info.Kind == JsonTypeInfoKind.Object) return type.IsInterface && info.PolymorphismOptions is null ? Shape.Opaque(type) : Named(type);

        var shape = Collection(type, () => info.Kind == JsonTypeInfoKind.Dictionary
            ? Shape.Map(info.KeyType == typeof(object) ? Shape.Scalar("string") : ShapeOf(info.KeyType!), ShapeOf(info.ElementType!))
            : Shape.Sequence(type, ShapeOf(info.ElementType!)));
        if (shape is { Kind: "map", Parts: [{ Name: "string" }, _] } && options.DictionaryKeyPolicy is not null)
            Catalog.Warnings.Add($"In {Name}, DictionaryKeyPolicy changes the keys that .NET writes. Polywire writes keys as they are");
        return KeepsReferences && !info.Converter.Is("CanHaveMetadata") ? shape.With("json", Options.Of("array", true)) : shape;
    }

    private static bool IsTree(Type type) => type == typeof(JsonElement) || type == typeof(JsonDocument) || type.IsAssignableTo(typeof(JsonNode));

    private static string? Quoting(JsonNumberHandling? handling) => handling switch
    {
        { } flags when flags.HasFlag(JsonNumberHandling.WriteAsString) => "write",
        { } flags when flags.HasFlag(JsonNumberHandling.AllowReadingFromString) => "read",
        _ => null,
    };
}
