namespace Polywire.Describe;

public static class TypeNames
{
    private static readonly Dictionary<Type, string> Ids = [];

    /// <summary>As C# spells it: <c>Shop.Page&lt;System.Int32&gt;.Cursor</c> is <c>Shop.Page.Cursor&lt;System.Int32&gt;</c>.</summary>
    public static string IdOf(Type type) => Ids.GetValueOrDefault(type) ?? (Ids[type] = Spell(type));

    private static string Spell(Type type)
    {
        if (type.IsGenericParameter) return type.Name;
        if (type.IsArray) return $"{IdOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        var name = string.Join('.', Path(type).Prepend(type.Namespace).OfType<string>());
        return type.IsGenericType ? $"{name}<{string.Join(", ", type.GetGenericArguments().Select(IdOf))}>" : name;
    }

    /// <summary>Identifiers for the type, the shortest first: <c>CursorOfInt32</c>, <c>PageCursorOfInt32</c>, and so on.</summary>
    public static List<string> Identifiers(Type type)
    {
        if (type.IsArray) return [$"ArrayOf{Identifiers(type.GetElementType()!)[0]}"];
        var arguments = type.IsGenericType ? $"Of{string.Concat(type.GetGenericArguments().Select(argument => Identifiers(argument)[0]))}" : "";
        string[] words = [.. type.Namespace?.Split('.') ?? [], .. Path(type)];
        return [.. Enumerable.Range(1, words.Length).Select(count => string.Concat(words[^count..]) + arguments)];
    }

    /// <summary>The name with its assembly, and without versions, as Json.NET writes it.</summary>
    public static string Qualified(Type type) => $"{Full(type)}, {type.Assembly.GetName().Name}";

    public static string Full(Type type)
    {
        if (type.IsArray) return $"{Full(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        if (!type.IsGenericType) return type.FullName!;
        return $"{type.GetGenericTypeDefinition().FullName}[{string.Join(',', type.GetGenericArguments().Select(argument => $"[{Qualified(argument)}]"))}]";
    }

    private static IEnumerable<string> Path(Type type) =>
        (type.DeclaringType is { } outer ? Path(outer) : []).Append(type.Name.Split('`')[0]);
}
