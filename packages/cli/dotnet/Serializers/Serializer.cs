namespace Polywire.Describe;

/// <summary>Asks one serializer how it stores the roots, and all that they lead to.</summary>
public abstract class Serializer(string name)
{
    private readonly HashSet<Type> met = [], opening = [];
    private readonly Queue<Type> waiting = [];

    public string Name => name;

    protected Catalog Catalog { get; private set; } = null!;

    /// <summary>The codec options that stand for its settings, by format.</summary>
    protected abstract Dictionary<string, Options> Codecs { get; }

    /// <summary>Throws if the serializer refuses the type.</summary>
    protected abstract Shape RootShape(Type type);

    /// <summary>For a type that <see cref="Named"/> was given. Throws if the serializer refuses it.</summary>
    protected abstract Contract ContractOf(Type type);

    public Options Describe(Catalog catalog, Type[] roots)
    {
        Catalog = catalog;
        var (shapes, contracts, refused) = (new Dictionary<string, Shape>(), new Dictionary<Type, Contract>(), new Dictionary<string, Options>());
        void Attempt(Type type, Action describe)
        {
            try
            {
                describe();
            }
            catch (Exception error) when (error is not Refusal && Refusal.OfMissingAssembly(error) is null)
            {
                opening.Clear();
                refused[catalog.Add(type)] = new() { ["reason"] = Refusal.ReasonOf(error), ["marked"] = error is Unsupported || SerializerKind.Named(name).IsOn(type) };
            }
        }

        foreach (var root in roots) Attempt(root, () => shapes[catalog.Add(root)] = RootShape(root));
        while (waiting.TryDequeue(out var type))
        {
            Attempt(type, () =>
            {
                // A base or a subtype may be stored in quite another way.
                if (RootShape(type) is { Kind: not "named" } other)
                {
                    shapes[catalog.Add(type)] = other;
                    return;
                }
                contracts[type] = ContractOf(type);
                foreach (var related in type.Bases().Concat(contracts[type].Subtypes.Select(subtype => subtype.Type))) Named(related);
            });
        }
        return new()
        {
            ["name"] = name,
            ["codecs"] = Codecs,
            ["roots"] = shapes,
            ["contracts"] = contracts.ToDictionary(found => catalog.Add(found.Key), found => Print(found.Key, found.Value)),
            ["refused"] = refused,
        };
    }

    /// <summary>A class, an interface or an enum, whose contract is asked for later.</summary>
    protected Shape Named(Type type)
    {
        if (!IsData(type)) return Shape.Opaque(type);
        if (met.Add(type)) waiting.Enqueue(type);
        return new("named", Catalog.Add(type));
    }

    protected virtual bool IsData(Type type) => !type.IsMachinery();

    /// <summary>For types whose contracts depend on something that has just been learned.</summary>
    protected void AskAgain(Func<Type, bool> test)
    {
        foreach (var type in met.Where(test)) waiting.Enqueue(type);
    }

    /// <summary>A collection that holds itself has no end, and a map's key must be a scalar.</summary>
    protected Shape Collection(Type type, Func<Shape> describe)
    {
        if (!opening.Add(type)) return Shape.Opaque(type);
        var shape = describe();
        opening.Remove(type);
        var hasOddKey = shape is { Kind: "map", Parts: [var key, _] } && key.Kind != "scalar" && type.EntryTypes()?[0].IsEnum != true;
        return hasOddKey || shape is { Kind: "map", Parts: [{ Kind: "opaque" }, _] } ? Shape.Opaque(type) : shape;
    }

    /// <summary>For serializers that name any subtype in the document.</summary>
    protected List<(Type, Options)> AllSubtypes(Type type) => [.. Catalog.SubtypesOf(type).Select(subtype => (subtype, new Options()))];

    /// <summary>The option <c>names</c>: those that differ from the constants' own. Of two with one value, the first is named.</summary>
    protected static Options NamesOf(Type type, Func<System.Reflection.FieldInfo, string?> nameOf)
    {
        var (names, constants) = (new Options(), Catalog.ConstantsOf(type));
        foreach (var constant in constants.DistinctBy(found => found.GetRawConstantValue()))
        {
            var written = nameOf(constant);
            if (!constants.Any(found => found.Name == written && Equals(found.GetRawConstantValue(), constant.GetRawConstantValue())))
                names[constant.Name] = written;
        }
        return names;
    }

    protected static string? Unless(string? value, string? usual) => value == usual ? null : value;

    private Options Print(Type type, Contract contract) => new()
    {
        ["options"] = contract.Options,
        ["detached"] = contract.Detached,
        ["subtypes"] = contract.Subtypes.DistinctBy(subtype => subtype.Type).ToDictionary(subtype => Catalog.Add(subtype.Type), subtype => subtype.Options),
        ["members"] = contract.Members.Select(member => new Options
        {
            ["key"] = Catalog.Add(type, member.Info),
            ["shape"] = Catalog.Annotated(member.Shape, member.Info),
            ["options"] = member.Options,
            ["conditional"] = member.Conditional,
            ["pinned"] = member.Pinned,
            ["computed"] = member.Computed,
            ["default"] = member.Default is { } box ? Catalog.Initials.TryPrint(() => box.Item1) : null,
        }).Concat(contract.Entries.Select(entry => new Options
        {
            ["key"] = Catalog.Add(type, entry),
            ["shape"] = entry.Shape,
            ["options"] = entry.Options,
        })).ToList(),
    };
}
