using System.Reflection;

namespace Polywire.Describe;

/// <summary>The types and members that any serializer stores, with what is the same for all of them.</summary>
public sealed class Catalog(Type[] universe, List<string> warnings)
{
    /// <summary>What every JavaScript object has already.</summary>
    private static readonly string[] Reserved = ["constructor", "toString", "valueOf", "hasOwnProperty", "__proto__"];

    private readonly Dictionary<Type, Dictionary<string, MemberInfo>> types = [];
    private readonly Dictionary<Type, Dictionary<string, Entry>> entries = [];
    private readonly NullabilityInfoContext nullability = new();
    private Initials? initials;

    public List<string> Warnings => warnings;

    public Initials Initials => initials ??= new(types);

    /// <summary>Returns the type's id.</summary>
    public string Add(Type type)
    {
        types.TryAdd(type, []);
        return TypeNames.IdOf(type);
    }

    /// <summary>Returns the member's key. One that hides a member of another type gets a key of its own.</summary>
    public string Add(Type owner, MemberInfo member)
    {
        var name = TypeFacts.Surface(member).Name.Split('.')[^1].Trim('<').Split('>')[0];
        var kinds = Declarations(member).Select(Reflect.ValueType).Distinct().Count();
        var key = kinds > 1 ? $"{name}{kinds}" : Reserved.Contains(name) ? $"{name}_" : name;
        types[owner].TryAdd(key, member);
        return key;
    }

    /// <summary>Returns the entry's key.</summary>
    public string Add(Type owner, Entry entry)
    {
        var key = Reserved.Contains(entry.Name) ? $"{entry.Name}_" : entry.Name;
        entries.TryAdd(owner, []);
        entries[owner][key] = entry;
        return key;
    }

    public bool HasUseOf(Type definition) => types.Keys.Any(type => type.IsOf(definition));

    /// <summary>With the nullability of the first declaration, so that a subclass agrees with its base.</summary>
    public Shape Annotated(Shape shape, MemberInfo member)
    {
        var first = Declarations(member).Last(found => found.ValueType() == member.ValueType() || found == TypeFacts.Surface(member));
        var owner = first.DeclaringType!;
        var written = owner.IsGenericType ? owner.GetGenericTypeDefinition().GetMemberWithSameMetadataDefinitionAs(first) : first;
        return shape.Annotated(first is PropertyInfo property ? nullability.Create(property) : nullability.Create((FieldInfo)first), written.ValueType());
    }

    /// <summary>The classes that derive from a type or implement it.</summary>
    public IEnumerable<Type> SubtypesOf(Type type)
    {
        if (type.IsSealed || type.IsFramework()) return [];
        return (universe.FirstOrDefault()?.Assembly == type.Assembly ? universe : universe.Concat(type.Assembly.GetExportedTypes()))
            .Select(found => found.IsGenericTypeDefinition ? Closed(found, type) : found)
            .OfType<Type>().Concat(types.Keys.Where(found => found.IsGenericType))
            .Where(found => found != type && !found.IsInterface && found.IsAssignableTo(type) && !found.Name.Contains('<'))
            .Distinct().OrderBy(TypeNames.IdOf, StringComparer.Ordinal).ToList();
    }

    public Dictionary<string, Options> Describe() =>
        types.Keys.DistinctBy(TypeNames.IdOf).ToDictionary(TypeNames.IdOf, type => new Options
        {
            ["kind"] = type.IsEnum ? "enum" : type.IsInterface ? "interface" : "class",
            ["names"] = TypeNames.Identifiers(type),
            ["doc"] = Docs.Of(type),
            ["abstract"] = type.IsAbstract,
            ["bases"] = type.Bases().Select(TypeNames.IdOf).ToList(),
            ["members"] = MembersOf(type),
            ["integer"] = type.IsEnum ? Enum.GetUnderlyingType(type).ScalarName() : null,
            ["flags"] = type.IsDefined(typeof(FlagsAttribute)),
            ["constants"] = type.IsEnum ? ConstantsOf(type).Select(constant => new Options
            {
                ["name"] = constant.Name,
                ["number"] = constant.GetRawConstantValue()!.ToString(),
                ["doc"] = Docs.Of(constant),
            }).ToList() : null,
        });

    public static FieldInfo[] ConstantsOf(Type type) => type.GetFields(BindingFlags.Public | BindingFlags.Static);

    private Dictionary<string, Options> MembersOf(Type type)
    {
        var members = types[type].ToDictionary(member => member.Key, member => new Options
        {
            ["doc"] = Declarations(member.Value).Select(Docs.Of).FirstOrDefault(doc => doc is not null),
            ["initial"] = Initials.Of(type, member.Value),
        });
        foreach (var (key, entry) in entries.GetValueOrDefault(type) ?? []) members.TryAdd(key, Options.Of("initial", Initials.TryPrint(() => entry.Initial)));
        return members;
    }

    /// <summary>The member, then those of its name in the bases of its class.</summary>
    private static List<MemberInfo> Declarations(MemberInfo member)
    {
        member = TypeFacts.Surface(member);
        return [member, .. member.DeclaringType!.Bases().SelectMany(level => level.GetMember(member.Name, MemberTypes.Field | MemberTypes.Property, Reflect.Declared))];
    }

    /// <summary>A generic class with the arguments of its base, if it passes its own on.</summary>
    private static Type? Closed(Type definition, Type declared)
    {
        var passesOn = declared.IsGenericType && definition.Bases().Concat(definition.GetInterfaces()).Any(level =>
            level.IsOf(declared.GetGenericTypeDefinition()) && level.GetGenericArguments().SequenceEqual(definition.GetGenericArguments()));
        try
        {
            return passesOn ? definition.MakeGenericType(declared.GetGenericArguments()) : null;
        }
        catch (ArgumentException)
        {
            // The arguments break a constraint.
            return null;
        }
    }
}
