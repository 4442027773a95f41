using System.Reflection;

namespace Polywire.Describe;

public static class Describer
{
    public static Options Describe(Request request)
    {
        var assembly = Loader.Load(request.Assembly);
        var warnings = new List<string>();
        var roots = Selection.RootsOf(assembly, request.Roots);
        return Describe(assembly.GetTypes(), roots, SerializersOf(assembly, roots, request, warnings), warnings);
    }

    /// <param name="universe">The types among which subtypes are looked for.</param>
    public static Options Describe(Type[] universe, Type[] wanted, Serializer[] serializers, List<string> warnings)
    {
        var catalog = new Catalog(universe, warnings);
        var roots = wanted.Where(type => !type.ContainsGenericParameters).ToArray();
        var described = serializers.Select(serializer => serializer.Describe(catalog, roots)).ToList();
        var unused = wanted.Except(roots).Where(open => !open.IsAbstract && !catalog.HasUseOf(open)).Select(TypeNames.IdOf).ToList();
        if (unused.Count > 0) warnings.Add($"Nothing gives these generic types their arguments, so they are left out unless a root does: {string.Join(", ", unused)}");
        return new()
        {
            ["roots"] = roots.Select(catalog.Add).ToList(),
            ["types"] = catalog.Describe(),
            ["serializers"] = described,
            ["warnings"] = warnings.Distinct(),
        };
    }

    /// <summary>Those that are asked for, or else those that the types are marked for or that have options.</summary>
    public static Serializer[] SerializersOf(Assembly assembly, Type[] roots, Request request, List<string> warnings)
    {
        var given = request.Options.Select(name => (Name: name, Value: AppOptions.Evaluate(assembly, name))).ToList();
        if (given.Find(found => found.Value is not null && !SerializerKind.All.Any(kind => kind.Takes(found.Value.GetType())))
            is { Value: { } stray, Name: var strayName })
            throw new Refusal($"{strayName} is a {stray.GetType().Name}, which are the options of no serializer");

        (string Name, object? Value) OptionsOf(SerializerKind kind) => given.FindLast(found => found.Value is { } value && kind.Takes(value.GetType()));
        var kinds = request.Serializers.Length > 0
            ? request.Serializers.Distinct().Select(SerializerKind.Named).ToArray()
            : SerializerKind.All.Where(kind => OptionsOf(kind).Value is not null || kind.IsUsedBy(assembly, roots)).ToArray();
        return (kinds.Length > 0 ? kinds : [SerializerKind.All[0]])
            .Select(kind => kind.Create(OptionsOf(kind).Value ?? AppOptions.Discover(assembly, kind, warnings)))
            .ToArray();
    }
}
