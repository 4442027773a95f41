using System.Reflection;

namespace Polywire.Describe;

/// <param name="Marks">The namespace of its attributes.</param>
/// <param name="Library">Its assembly, if it also reads the attributes of data contracts.</param>
/// <param name="OptionTypes">The classes in which applications keep their options for it.</param>
public sealed record SerializerKind(string Name, string Marks, string? Library, string[] OptionTypes, Func<object?, Serializer> Create)
{
    public static readonly SerializerKind[] All =
    [
        new("system-text-json", "System.Text.Json", null, ["System.Text.Json.JsonSerializerOptions", "System.Text.Json.Serialization.JsonSerializerContext"], options => new SystemTextJson(options)),
        new("json-net", "Newtonsoft.Json", "Newtonsoft.Json", ["Newtonsoft.Json.JsonSerializerSettings", "Newtonsoft.Json.JsonSerializer"], options => new JsonNet(options)),
        new("xml-serializer", "System.Xml.Serialization", null, ["System.Xml.Serialization.XmlAttributeOverrides"], options => new XmlMappings(options)),
        new("data-contract", "System.Runtime.Serialization", null, ["System.Runtime.Serialization.DataContractSerializerSettings", "System.Runtime.Serialization.Json.DataContractJsonSerializerSettings"], options => new DataContracts(options)),
        new("msgpack", "MessagePack", "MessagePack", ["MessagePack.MessagePackSerializerOptions"], options => new MessagePackCSharp(options)),
        new("protobuf-net", "ProtoBuf", "protobuf-net", ["ProtoBuf.Meta.RuntimeTypeModel"], options => new ProtobufNet(options)),
        new("bson", "MongoDB.Bson", null, [], _ => new MongoBson()),
    ];

    private static readonly Dictionary<Type, HashSet<string>> MarksByType = [];

    public static SerializerKind Named(string name) => All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new Refusal($"There is no serializer {name}. Choose from {string.Join(", ", All.Select(kind => kind.Name))}");

    public bool Takes(Type options) => options.Lineage().Any(level => OptionTypes.Contains(level.FullName));

    public bool IsUsedBy(Assembly assembly, Type[] roots) =>
        roots.Any(IsOn) || assembly.GetReferencedAssemblies().Any(found => found.Name == Library) && roots.Any(Named("data-contract").IsOn);

    /// <summary>Whether the type, a base or a member has one of its attributes.</summary>
    public bool IsOn(Type type) => type.Bases().Prepend(type).Any(level => MarksOn(level).Any(mark => mark.StartsWith(Marks)));

    private static HashSet<string> MarksOn(Type type)
    {
        if (MarksByType.TryGetValue(type, out var marks)) return marks;
        MemberInfo[] holders = [type, .. type.GetProperties(Reflect.Declared), .. type.GetFields(Reflect.Declared)];
        return MarksByType[type] = type.IsFramework() ? [] : [.. holders.SelectMany(holder => holder.CustomAttributes)
            // Other serializers borrow these from data contracts.
            .Where(mark => mark.AttributeType.Name is not ("EnumMemberAttribute" or "IgnoreDataMemberAttribute" or "OptionalFieldAttribute"))
            .Select(mark => mark.AttributeType.Namespace ?? "")];
    }
}
