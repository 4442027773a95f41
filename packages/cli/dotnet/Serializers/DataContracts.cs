using System.Reflection;
using System.Runtime.Serialization;
using System.Runtime.Serialization.DataContracts;
using System.Runtime.Serialization.Json;
using System.Xml;
using System.Xml.Linq;

namespace Polywire.Describe;

/// <summary>Reads the contracts that DataContractSerializer and DataContractJsonSerializer share.</summary>
public sealed partial class DataContracts(object? settings) : Serializer("data-contract")
{
    private const string ClrNamespaces = "http://schemas.datacontract.org/2004/07/";

    private readonly DataContractSet contracts = new(null, null, null);

    private DataContractJsonSerializerSettings? Json => settings as DataContractJsonSerializerSettings;

    private bool KeepsReferences => settings is DataContractSerializerSettings { PreserveObjectReferences: true };

    private bool MarksAll => Json?.EmitTypeInformation == EmitTypeInformation.Always;

    protected override Dictionary<string, Options> Codecs => new()
    {
        ["xml"] = new() { ["dialect"] = Name, ["references"] = KeepsReferences },
        ["json"] = new()
        {
            ["dialect"] = Name,
            ["typeTags"] = MarksAll ? "objects" : null,
            ["maps"] = Json?.UseSimpleDictionaryFormat == true ? "object" : null,
        },
    };

    protected override Shape RootShape(Type type) => ShapeOf(type);

    protected override Contract ContractOf(Type type)
    {
        var known = settings?.Get("KnownTypes").Items().Cast<Type>().Where(found => found != type && found.IsAssignableTo(type)) ?? [];
        if (type.IsInterface) return new(new()) { Subtypes = [.. AllSubtypes(type), .. known.Select(found => (found, new Options()))] };
        var contract = contracts.GetDataContract(type);
        var xml = Options.Of("contract", NameOf(contract));
        if (type.IsEnum)
        {
            var names = contract.DataMembers.ToDictionary(member => InfoOf(member).Name, member => member.Name);
            return new(new() { ["names"] = NamesOf(type, constant => names.GetValueOrDefault(constant.Name)), ["open"] = true, ["xml"] = xml });
        }

        LearnExceptions(contract);
        var members = LevelsOf(contract).SelectMany(level => level.DataMembers).ToList();
        if (members.GroupBy(member => member.Name).FirstOrDefault(named => named.Count() > 1) is { Key: var twice })
            throw new Unsupported($"Polywire cannot store two members named {twice}");
        var attributed = (contract.KnownDataContracts?.Values.Select(found => found.UnderlyingType) ?? []).Where(found => found.IsSubclassOf(type));
        var mayBeMarked = MarksAll || IsException(type) || type.Bases().Any() || type.GetInterfaces().Any(found => !found.IsFramework());
        return new(new()
        {
            ["unknownMembers"] = type.IsAssignableTo(typeof(IExtensibleDataObject)) || IsException(type) ? "keep" : "ignore",
            ["references"] = KeepsReferences && type.IsValueType ? Options.False : contract.IsReference,
            ["xml"] = xml,
            ["json"] = mayBeMarked ? new Options { ["name"] = contract.XmlName.Name, ["namespace"] = contract.XmlName.Namespace.Replace(ClrNamespaces, "") } : null,
        })
        {
            Members = [.. members.Select(MemberOf)],
            Entries = IsException(type) ? EntriesOf(type) : [],
            Subtypes = [.. AllSubtypes(type), .. known.Concat(attributed).Concat(exceptions.Where(found => found.IsSubclassOf(type))).Select(found => (found, new Options()))],
        };
    }

    private Member MemberOf(DataMember member)
    {
        var info = InfoOf(member);
        var order = info.GetCustomAttribute<DataMemberAttribute>()?.Order ?? -1;
        return new(info, ShapeOf(info.ValueType()), new()
        {
            ["name"] = XmlConvert.DecodeName(member.Name),
            ["required"] = member.IsRequired,
            ["omitDefault"] = !member.EmitDefaultValue,
            ["xml"] = Options.Of("contract", Options.Of("order", order >= 0 ? order : null)),
        })
        { Default = member.EmitDefaultValue ? null : new(info.ValueType().Zero()) };
    }

    private Shape ShapeOf(Type declared) => Bare(declared.Unwrapped()).As(declared);

    private Shape Bare(Type type)
    {
        if (type.ScalarName() is { } scalar) return Shape.Scalar(scalar);
        if (type == typeof(Uri)) return Shape.Scalar("string");
        if (type == typeof(XmlElement) || type == typeof(XElement) || type == typeof(XmlQualifiedName)) return Shape.Tree;
        if (type.IsOf(typeof(Stack<>))) return Collection(type, () => Shape.Sequence(type, ShapeOf(type.ItemType()!)));
        if (!IsData(type)) return Shape.Opaque(type);
        var contract = contracts.GetDataContract(type);
        return contract.GetType().Name switch
        {
            "CollectionDataContract" => CollectionOf(type, contract),
            "EnumDataContract" => Named(type),
            "ClassDataContract" when (!contract.IsISerializable || IsException(type)) && contract.UnderlyingType == type => Named(type),
            _ when type.IsInterface && !type.IsFramework() => Named(type),
            _ => type == typeof(object) || type.IsInterface ? Shape.Any : Shape.Opaque(type),
        };
    }

    private Shape CollectionOf(Type type, DataContract contract)
    {
        var isMap = contract.IsDictionaryLike(out var key, out var value, out var item);
        var itemType = (Type)contract.Get("ItemType")!;
        var parts = isMap ? itemType.GetGenericArguments() : [itemType];
        var shape = Collection(type, () => isMap ? Shape.Map(ShapeOf(parts[0]), ShapeOf(parts[1])) : Shape.Sequence(type, ShapeOf(itemType)));

        // Polywire makes the usual names itself, from those of the types that it tells apart.
        var isUsual = !type.IsDefined(typeof(CollectionDataContractAttribute), false) && shape.Parts?.All(part => part.Kind is not ("opaque" or "tree")) == true
            && !parts.Any(part => part == typeof(Uri) || part != part.Unwrapped() && !part.Unwrapped().IsEnum && part.Unwrapped().ScalarName() is null);
        if (isUsual) return shape;
        var options = NameOf(contract);
        (options["item"], options["key"], options["value"]) = (item ?? contract.Text("ItemName"), key, value);
        return shape.With("xml", Options.Of("contract", options));
    }

    private static Options NameOf(DataContract contract) => new() { ["name"] = contract.XmlName.Name, ["namespace"] = contract.XmlName.Namespace };

    private static MemberInfo InfoOf(DataMember member) => (MemberInfo)member.Get("MemberInfo")!;

    private static IEnumerable<DataContract> LevelsOf(DataContract? contract) => contract is null ? [] : LevelsOf(contract.BaseContract).Append(contract);
}
