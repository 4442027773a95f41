using System.Reflection;

namespace Polywire.Describe;

/// <summary>Late binding: to libraries in the application's own versions, and to contracts that are not public.</summary>
public static class Reflect
{
    public const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
        | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<(Type, string), MemberInfo?> Found = [];

    /// <summary>A property or field, or null if this version of the library has none of that name.</summary>
    public static object? Get(this object target, string name) => MemberOf(target.GetType(), name)?.ValueIn(target);

    public static object? Static(this Type type, string name) => MemberOf(type, name)?.ValueIn(null);

    public static bool Is(this object target, string name) => target.Get(name) is true;

    /// <summary>A string, or the name of an enum's value.</summary>
    public static string? Text(this object target, string name) => target.Get(name)?.ToString();

    public static IEnumerable<object> Items(this object? list) => (list as System.Collections.IEnumerable)?.Cast<object>() ?? [];

    /// <summary>Calls a method of an object, or a static one of a type.</summary>
    public static object? Call(this object target, string name, params object?[] arguments)
    {
        var flags = BindingFlags.InvokeMethod | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.OptionalParamBinding;
        return target is Type type
            ? type.InvokeMember(name, flags | BindingFlags.Static, null, null, arguments)
            : target.GetType().InvokeMember(name, flags | BindingFlags.Instance, null, target, arguments);
    }

    public static MemberInfo? MemberOf(Type type, string name)
    {
        if (Found.TryGetValue((type, name), out var member)) return member;
        return Found[(type, name)] = type.Lineage().Concat(type.IsInterface ? type.GetInterfaces() : [])
            .SelectMany(level => level.GetMember(name, MemberTypes.Property | MemberTypes.Field, Declared))
            .FirstOrDefault();
    }

    public static object? ValueIn(this MemberInfo member, object? owner) =>
        member is FieldInfo field ? field.GetValue(owner) : ((PropertyInfo)member).GetValue(owner);

    public static Type ValueType(this MemberInfo member) =>
        member is FieldInfo field ? field.FieldType : ((PropertyInfo)member).PropertyType;

    public static IEnumerable<object> Attributes(this MemberInfo member, string name, bool inherit = true) =>
        System.Attribute.GetCustomAttributes(member, inherit).Where(found => found.GetType().Extends(name));

    public static object? Attribute(this MemberInfo member, string name, bool inherit = true) =>
        member.Attributes(name, inherit).FirstOrDefault();

    public static bool Extends(this Type type, string name) => type.Lineage().Any(level => level.Name == name);
}
