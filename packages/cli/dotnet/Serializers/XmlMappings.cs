using System.Reflection;
using System.Xml;
using System.Xml.Serialization;

namespace Polywire.Describe;

/// <summary>Reads the mappings that XmlSerializer's importer makes.</summary>
/// <param name="given">Attribute overrides, or the default namespace.</param>
public sealed partial class XmlMappings(object? given) : Serializer("xml-serializer")
{
    /// <summary>Imported as the default namespace, this shows what takes the namespace of its place.</summary>
    private const string Ambient = "urn:polywire:ambient";

    /// <summary>An import maps all that a type leads to, so each is kept for the types that it found.</summary>
    private readonly Dictionary<Type, object> mappings = [];

    protected override Dictionary<string, Options> Codecs => new() { ["xml"] = new() { ["dialect"] = Name, ["unknownMembers"] = "ignore", ["namespace"] = given as string } };

    protected override Shape RootShape(Type type)
    {
        if (mappings.ContainsKey(type)) return Named(type);
        var root = new XmlReflectionImporter(given as XmlAttributeOverrides, Ambient).ImportTypeMapping(type).Get("Accessor")!;
        var mapping = root.Get("Mapping")!;
        if (KindOf(mapping) is "Struct" or "Enum" && type != typeof(object)) mappings[type] = mapping;
        var xml = new Options { ["root"] = ElementName(root, Ambient) };
        var shape = ShapeOf(type, mapping, root.Text("Namespace"), xml);
        return shape.Kind == "named" ? shape : shape.With("xml", xml);
    }

    protected override Contract ContractOf(Type type)
    {
        var mapping = mappings[type];
        var root = (given as XmlAttributeOverrides)?[type]?.XmlRoot ?? type.GetCustomAttribute<XmlRootAttribute>(false);
        var xml = new Options
        {
            ["name"] = mapping.Text("TypeName"),
            ["namespace"] = Unless(mapping.Text("Namespace"), Ambient),
            ["root"] = new Options { ["name"] = Unless(root?.ElementName, ""), ["namespace"] = root?.Namespace },
        };
        if (type.IsEnum)
        {
            var names = mapping.Get("Constants").Items().ToDictionary(found => found.Text("Name")!, found => found.Text("XmlName"));
            return new(new() { ["names"] = NamesOf(type, constant => names.GetValueOrDefault(constant.Name)), ["xml"] = xml });
        }
        return new(new() { ["unknownMembers"] = "ignore", ["xml"] = xml })
        {
            Members = [.. LevelsOf(mapping).SelectMany(level => level.Get("Members").Items()
                .Where(member => member.Get("Xmlns") is null).Select(member => MemberOf(member, level.Text("Namespace"))))],
            Subtypes = [.. AllSubtypes(type), .. DerivedFrom(mapping).Select(derived => (TypeOf(derived), new Options()))],
        };
    }

    private Member MemberOf(object member, string? ambient)
    {
        var info = (MemberInfo)member.Get("MemberInfo")!;
        var xml = new Options();
        var shape = member.Get("Attribute") is { } attribute
            ? AttributeShape(info.ValueType(), member, attribute, xml)
            : ContentShape(info.ValueType(), member, ambient, xml);
        xml["order"] = member.Get("SequenceId") is int order and >= 0 && xml["attribute"] is null ? order : null;
        var usual = member.Get("Accessor")?.Get("Default");
        var hasDefault = usual is not (null or DBNull) && shape.Parts is null;
        return new(info, shape, new() { ["omitDefault"] = hasDefault, ["xml"] = xml })
        {
            Conditional = member.Is("CheckShouldPersist") || member.Text("CheckSpecified") != "None",
            // The mapping holds an enum's default as its name.
            Default = hasDefault ? new(info.GetCustomAttribute<System.ComponentModel.DefaultValueAttribute>()?.Value ?? usual) : null,
        };
    }

    private Shape AttributeShape(Type type, object member, object attribute, Options xml)
    {
        xml["attribute"] = true;
        if (attribute.Is("Any"))
        {
            xml["any"] = true;
            return new("record") { Parts = [Shape.Scalar("string")] };
        }
        var space = attribute.Text("Form") == "Qualified" ? attribute.Text("Namespace") : null;
        (xml["name"], xml["namespace"], xml["qualified"]) = (attribute.Text("Name"), Unless(space, Ambient), space == Ambient);
        if (!IsList(member)) return ShapeOf(type, attribute.Get("Mapping")!, null, xml);
        return Shape.Sequence(type, ShapeOf(type.ItemType()!, attribute.Get("Mapping")!, null, xml) with { Nullable = false }).As(type);
    }

    /// <summary>Adds the options of the place to <paramref name="xml"/>.</summary>
    private Shape ShapeOf(Type declared, object mapping, string? ambient, Options xml)
    {
        var type = declared.Unwrapped();
        mapping = KindOf(mapping) == "Nullable" ? mapping.Get("BaseMapping")! : mapping;
        switch (KindOf(mapping))
        {
            case "Primitive":
                xml["dataType"] = mapping.Text("TypeName") is ("date" or "time" or "hexBinary") and var name && type != typeof(string) ? name : null;
                return (type.ScalarName() is { } scalar ? Shape.Scalar(scalar) : Shape.Tree).As(declared);
            case "Array":
                return Collection(type, () => Shape.Sequence(type, ItemShape(type.ItemType()!, mapping, ambient, xml))).As(declared);
            case "Struct" or "Enum" when type != typeof(object):
                Keep(mapping);
                return Named(type).As(declared);
            default:
                return (type == typeof(object) ? Shape.Any : IsNode(type) ? Shape.Tree : Shape.Opaque(type)).As(declared);
        }
    }

    /// <summary>Keeps a mapping that is the same as the type would get by itself.</summary>
    private void Keep(object mapping)
    {
        var type = TypeOf(mapping);
        if (mapping.Text("Namespace") == Ambient || type.GetCustomAttribute<XmlTypeAttribute>()?.Namespace is not null) mappings.TryAdd(type, mapping);
    }

    private static IEnumerable<object> DerivedFrom(object mapping)
    {
        for (var derived = mapping.Get("DerivedMappings"); derived is not null; derived = derived.Get("NextDerivedMapping"))
            foreach (var found in DerivedFrom(derived).Prepend(derived)) yield return found;
    }

    private static IEnumerable<object> LevelsOf(object? mapping) => mapping is null ? [] : LevelsOf(mapping.Get("BaseMapping")).Append(mapping);

    private static bool IsNode(Type type) => type.IsAssignableTo(typeof(XmlNode)) || type == typeof(System.Xml.Linq.XElement);

    private static bool IsList(object member) => member.Get("TypeDesc")!.Is("IsArrayLike");

    private static string KindOf(object mapping) => mapping.GetType().Name.Replace("Mapping", "");

    private static Type TypeOf(object mapping) => (Type)mapping.Get("TypeDesc")!.Get("Type")!;
}
