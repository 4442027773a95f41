using System.Reflection;

namespace Polywire.Describe;

/// <summary>Finds the types that the user names.</summary>
public static class Selection
{
    /// <summary>The bases of a model's machinery, which is public beside its data.</summary>
    private static readonly string[] Machinery =
        ["Attribute", "Exception", "JsonConverter", "JsonSerializerContext", "DefaultContractResolver", "ControllerBase", "SerializerBase`1"];

    /// <summary>The same for an application. With their namespaces, since a model may well have a <c>Migration</c>.</summary>
    private static readonly string[] Framework =
    [
        "Microsoft.AspNetCore.Components.ComponentBase", "Microsoft.AspNetCore.Mvc.Razor.RazorPageBase",
        "Microsoft.AspNetCore.Mvc.RazorPages.PageModel", "Microsoft.EntityFrameworkCore.Migrations.Migration",
        "Microsoft.EntityFrameworkCore.Infrastructure.ModelSnapshot",
    ];

    public static Type[] RootsOf(Assembly assembly, string[] names)
    {
        var all = CandidatesIn(assembly).Where(IsData).OrderBy(TypeNames.IdOf, StringComparer.Ordinal).ToList();
        return names.Length == 0 ? [.. all] : [.. names.SelectMany(name =>
        {
            var inside = all.FindAll(type => $"{type.Namespace}.".StartsWith($"{name}."));
            return inside.Count > 0 ? inside : [Find(assembly, name) ?? throw new Refusal($"It has no type or namespace {name}")];
        }).Distinct()];
    }

    /// <summary>A type as C# spells it, with or without its namespace: <c>Page&lt;Shop.Order&gt;</c>.</summary>
    public static Type? Find(Assembly assembly, string name)
    {
        name = name.Trim();
        if (name.EndsWith("[]")) return Find(assembly, name[..^2])?.MakeArrayType();
        var start = name.IndexOf('<');
        if (start < 0) return TypeFacts.Keywords.GetValueOrDefault(name) ?? Definition(assembly, name, 0);
        var arguments = Split(name[(start + 1)..^1]).Select(argument => Find(assembly, argument)).ToArray();
        return arguments.Contains(null) ? null : Definition(assembly, name[..start], arguments.Length)?.MakeGenericType(arguments!);
    }

    /// <summary>Nothing refers to an application, so its model is often internal.</summary>
    private static IEnumerable<Type> CandidatesIn(Assembly assembly) =>
        assembly.EntryPoint?.DeclaringType is { } program
            ? assembly.GetTypes().Where(type => type != program && (type.IsVisible || !type.IsNested && !IsGenerated(type)))
            : assembly.GetExportedTypes();

    private static bool IsGenerated(Type type) =>
        type.Attribute("CompilerGeneratedAttribute") is not null || type.Attribute("GeneratedCodeAttribute") is not null;

    private static bool IsData(Type type) =>
        !type.IsInterface && !(type.IsAbstract && type.IsSealed) && !type.IsMachinery() && !type.Name.Contains('<')
        && !type.Lineage().Any(level => Framework.Contains(level.FullName))
        && (!Machinery.Any(type.Extends) && !type.IsDisposable() || type.Attribute("DataContractAttribute") is not null);

    private static Type? Definition(Assembly assembly, string name, int arity)
    {
        var simple = name.Split('.')[^1];
        foreach (var home in Loader.WithReferences(assembly).Append(typeof(object).Assembly))
        {
            var found = TypesIn(home, home == assembly)
                .Where(type => type.Name.StartsWith(simple) && type.GetGenericArguments().Length == arity)
                .Where(type => $".{TypeNames.IdOf(type).Split('<')[0]}".EndsWith($".{name}")).ToList();
            if (found.Count > 1 && found.Find(type => type.FullName == name) is { } exact) return exact;
            if (found.Count > 1) throw new Refusal($"{name} may be {string.Join(" or ", found.Select(TypeNames.IdOf))}");
            if (found.Count == 1) return found[0];
        }
        return null;
    }

    // The dependencies of a dependency need not all be there.
    private static IEnumerable<Type> TypesIn(Assembly assembly, bool whole)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partial) when (!whole)
        {
            return partial.Types.OfType<Type>();
        }
    }

    private static IEnumerable<string> Split(string arguments)
    {
        var (depth, start) = (0, 0);
        for (var at = 0; at < arguments.Length; at++)
        {
            depth += arguments[at] switch { '<' => 1, '>' => -1, _ => 0 };
            if (arguments[at] != ',' || depth > 0) continue;
            yield return arguments[start..at];
            start = at + 1;
        }
        yield return arguments[start..];
    }
}
