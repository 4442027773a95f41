namespace Polywire.Describe;

/// <summary>Reads the contracts of Json.NET's resolver.</summary>
public sealed class JsonNet : JsonWriter
{
    private const string IsoFormat = "yyyy'-'MM'-'dd'T'HH':'mm':'ss.FFFFFFFK";

    private readonly object serializer;

    /// <summary>The types that a member asks to have named, whatever the settings say.</summary>
    private readonly HashSet<Type> namedByMembers = [];

    /// <summary>Whether some class has names that differ in case alone.</summary>
    private bool tellsCasesApart;

    public JsonNet(object? given) : base("json-net")
    {
        var type = Library("JsonSerializer");
        serializer = type.IsInstanceOfType(given) ? given! : (given is null ? type.Call("CreateDefault") : type.Call("Create", given))!;
    }

    private string Naming => serializer.Text("TypeNameHandling")!;

    private bool KeepsReferences => serializer.Text("PreserveReferencesHandling") != "None";

    protected override Dictionary<string, Options> Codecs => new()
    {
        ["json"] = new()
        {
            ["dialect"] = Name,
            ["references"] = KeepsReferences,
            ["typeTags"] = Naming is "Objects" or "All" ? Naming.ToLowerInvariant() : null,
            ["dates"] = serializer.Text("DateFormatHandling") == "MicrosoftDateFormat" ? "microsoft" : null,
            ["ignoreCase"] = !tellsCasesApart,
            ["quotedNumbers"] = "read",
            ["comments"] = true,
            ["trailingCommas"] = true,
        },
    };

    protected override Shape RootShape(Type type) => ShapeOf(type);

    protected override string Write(Type type, object value, object? converter)
    {
        var text = new StringWriter();
        var writer = Activator.CreateInstance(Library("JsonTextWriter"), text)!;
        if (converter is null) serializer.Call("Serialize", writer, value, type);
        else converter.Call("WriteJson", writer, value, serializer);
        return text.ToString();
    }

    protected override object? Read(Type type, string json) => serializer.Call("Deserialize", new StringReader(json), type);

    protected override bool IsPlainClass(Type type) => Resolve(type).GetType().Name == "JsonObjectContract" && ConverterOf(type)?.Is("CanWrite") != true;

    protected override Contract ContractOf(Type type)
    {
        if (TriedContract(type) is { } tried) return tried;
        if (type.IsEnum)
        {
            var names = NamesOf(type, constant => constant.Attribute("EnumMemberAttribute")?.Text("Value"));
            return EnumContract(type, names, Naming is "Objects" or "All" ? TypeNames.Qualified(type) : null);
        }
        var contract = Resolve(type);
        var members = contract.Get("Properties").Items().Where(found => !found.Is("Ignored")).Select(found => MemberOf(contract, found)).ToList();
        tellsCasesApart |= members.DistinctBy(member => ((string)member.Options["name"]!).ToLowerInvariant()).Count() < members.Count;
        var extension = type.Lineage().SelectMany(level => level.GetMembers(Reflect.Declared))
            .FirstOrDefault(member => contract.Get("ExtensionDataValueType") is not null && member.Attribute("JsonExtensionDataAttribute") is not null);
        var isNamed = Naming != "None" || namedByMembers.Any(type.IsAssignableTo);
        return new(new()
        {
            ["unknownMembers"] = (contract.Text("MissingMemberHandling") ?? serializer.Text("MissingMemberHandling")) == "Error" ? "error" : "ignore",
            ["references"] = contract.Get("IsReference") is false ? Options.False : contract.Get("IsReference"),
            ["json"] = !isNamed ? null : new Options
            {
                ["name"] = TypeNames.Full(type)[(type.Namespace?.Length + 1 ?? 0)..],
                ["namespace"] = type.Namespace,
                ["assembly"] = type.Assembly.GetName().Name,
            },
        })
        {
            Members = extension is null ? members : [.. members, ExtensionData(extension)],
            Subtypes = isNamed ? AllSubtypes(type) : [],
        };
    }

    private Member MemberOf(object owner, object property)
    {
        var type = (Type)property.Get("PropertyType")!;
        var info = Reflect.MemberOf((Type)property.Get("DeclaringType")!, property.Text("UnderlyingName") ?? "")
            ?? throw new Unsupported($"Its contract has the property {property.Text("PropertyName")}, which is no member");
        if ((property.Text("TypeNameHandling") ?? property.Text("ItemTypeNameHandling") ?? owner.Text("ItemTypeNameHandling")) is not (null or "None"))
            NameAgain(type.EntryTypes()?[1] ?? type.ItemType() ?? type);

        var defaults = property.Text("DefaultValueHandling") ?? serializer.Text("DefaultValueHandling")!;
        var nulls = property.Text("NullValueHandling") ?? owner.Text("ItemNullValueHandling") ?? serializer.Text("NullValueHandling");
        var required = property.Text("_required") ?? owner.Text("ItemRequired");
        var usual = property.Call("GetResolvedDefaultValue");
        var shape = ShapeOf(type, property.Get("Converter") ?? owner.Get("ItemConverter"), property.Get("ItemConverter"));
        var member = new Member(info, shape, new()
        {
            ["name"] = property.Text("PropertyName"),
            ["required"] = required is "Always" or "AllowNull",
            ["json"] = Options.Of("order", property.Get("Order") is int order ? order + 1 : null),
        })
        {
            Conditional = !property.Is("Readable") || (property.Get("ShouldSerialize") ?? property.Get("GetIsSpecified")) is not null,
            Computed = !property.Is("Writable") && shape.Parts is null && owner.Get("CreatorParameters")!.Call("GetClosestMatchProperty", property.Text("PropertyName")) is null,
            Default = defaults == "Populate" ? new(usual) : null,
        };
        return Omitting(member, nulls == "Ignore" || required == "DisallowNull", defaults.StartsWith("Ignore"), usual);
    }

    private void NameAgain(Type type)
    {
        if (!type.IsFramework() && namedByMembers.Add(type)) AskAgain(type.IsAssignableFrom);
    }

    private Shape ShapeOf(Type declared, object? own = null, object? itemConverter = null)
    {
        var type = declared.Unwrapped();
        var contract = Resolve(declared);
        var converter = own ?? ConverterOf(declared);
        // One that only reads leaves the written form to the contract.
        if (converter?.Is("CanWrite") == false && !type.IsAbstract) (converter, own) = (null, null);
        if (type.IsEnum) return EnumShape(type, own, converter?.GetType()).As(declared);
        var shape = converter?.GetType().FullName!.Replace("Newtonsoft.Json.Converters.", "") switch
        {
            null or "KeyValuePairConverter" => BuiltIn(type, contract, itemConverter ?? contract.Get("ItemConverter")),
            "VersionConverter" => Shape.Scalar("string"),
            "ExpandoObjectConverter" => Shape.Tree,
            "IsoDateTimeConverter" when converter.Text("DateTimeFormat") is null or "" => ScalarOf(type)!.With("json", Options.Of("dates", "iso")),
            _ => own is null ? Converted(type, converter.GetType()) : Shape.Opaque(type, converter.GetType()),
        };
        return shape.As(declared);
    }

    private object? ConverterOf(Type declared) => Resolve(declared).Get("Converter")
        ?? serializer.Get("Converters").Items().FirstOrDefault(found => found.Call("CanConvert", declared.Unwrapped()) is true || found.Call("CanConvert", declared) is true)
        ?? Resolve(declared).Get("InternalConverter");

    private Shape BuiltIn(Type type, object contract, object? itemConverter)
    {
        if (type == typeof(object)) return Shape.Any;
        if ((type == typeof(DateTime) || type == typeof(DateTimeOffset)) && serializer.Text("DateFormatString") != IsoFormat) return Shape.Opaque(type);
        Shape Part(string name) => ShapeOf(contract.Get(name) as Type ?? typeof(object), itemConverter);
        return contract.GetType().Name switch
        {
            "JsonPrimitiveContract" => ScalarOf(type) ?? Shape.Opaque(type),
            "JsonStringContract" => type.ScalarName() is null ? Shape.Scalar("string") : ScalarOf(type)!,
            "JsonLinqContract" => Shape.Tree,
            "JsonObjectContract" => type.IsInterface && Naming == "None" && !namedByMembers.Contains(type) ? Shape.Opaque(type) : Named(type),
            "JsonArrayContract" => Marked(type, contract, Collection(type, () =>
                Enumerable.Range(0, type.IsArray ? type.GetArrayRank() : 1).Aggregate(Part("CollectionItemType"), (item, _) => Shape.Sequence(type, item)))),
            "JsonDictionaryContract" => Marked(type, contract, Collection(type, () => Shape.Map(KeyOf(contract.Get("DictionaryKeyType") as Type), Part("DictionaryValueType")))),
            _ => Shape.Opaque(type),
        };
    }

    /// <summary>No converter is asked about a key, and what is no scalar is written as its text.</summary>
    private Shape KeyOf(Type? type) => type?.IsEnum == true ? Named(type) : Shape.Scalar(type?.ScalarName() ?? "string");

    /// <summary>With the name of a collection, and whether it can have an id, where the settings ask for those.</summary>
    private Shape Marked(Type type, object contract, Shape shape)
    {
        var isNamed = Naming is "Objects" or "All";
        var isUsual = type.IsInterface || type.IsArray || type.IsOf(typeof(List<>)) || type.IsOf(typeof(Dictionary<,>));
        return shape.With("json", new()
        {
            ["array"] = type.IsArray && Naming is ("Objects" or "All") || KeepsReferences && (type.IsArray || contract.Is("IsReadOnlyOrFixedSize")),
            ["clrName"] = isNamed && !isUsual ? TypeNames.Qualified(type) : null,
        });
    }

    private object Resolve(Type type) => serializer.Get("ContractResolver")!.Call("ResolveContract", type)!;

    private static Type Library(string name) => Loader.Library("Newtonsoft.Json", $"Newtonsoft.Json.{name}");
}
