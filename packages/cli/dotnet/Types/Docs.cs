using System.Reflection;
using System.Xml;
using System.Xml.Linq;

namespace Polywire.Describe;

/// <summary>Reads the documentation file that the compiler leaves beside an assembly.</summary>
public static class Docs
{
    private static readonly Dictionary<Assembly, Task<Dictionary<string, XElement>>> Files = [];

    /// <summary>A large file takes as long to read as the contracts do, so that goes on beside them.</summary>
    public static Task<Dictionary<string, XElement>> Preload(Assembly assembly) =>
        Files.GetValueOrDefault(assembly) ?? (Files[assembly] = Task.Run(() => Load(assembly)));

    public static string? Of(MemberInfo member)
    {
        var type = member as Type ?? member.DeclaringType!;
        var entries = Preload(type.Assembly).GetAwaiter().GetResult();
        var name = (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName?.Replace('+', '.');
        var id = member is Type ? $"T:{name}" : $"{(member is FieldInfo ? 'F' : 'P')}:{name}.{member.Name}";
        var parts = entries.GetValueOrDefault(id)?.Elements().Where(part => part.Name.LocalName is "summary" or "remarks").Select(TextOf) ?? [];
        if (member.GetCustomAttribute<ObsoleteAttribute>() is { } obsolete) parts = parts.Append($"@deprecated {obsolete.Message}");
        return string.Join("\n\n", parts).Trim() is { Length: > 0 } text ? text : null;
    }

    private static Dictionary<string, XElement> Load(Assembly assembly)
    {
        var entries = new Dictionary<string, XElement>();
        var path = Path.ChangeExtension(assembly.Location, "xml");
        if (!File.Exists(path)) return entries;
        try
        {
            foreach (var entry in XDocument.Load(path, LoadOptions.PreserveWhitespace).Descendants("member"))
                entries[(string?)entry.Attribute("name") ?? ""] = entry;
        }
        catch (XmlException error)
        {
            throw new Refusal($"Its documentation, {Path.GetFileName(path)}, is broken: {error.Message}");
        }
        return entries;
    }

    private static string TextOf(XNode node)
    {
        if (node is not XElement element) return (node as XText)?.Value ?? "";
        var inner = string.Concat(element.Nodes().Select(TextOf));
        string? Attribute(string name) => (string?)element.Attribute(name);
        return element.Name.LocalName switch
        {
            "para" or "br" or "item" => $"\n\n{inner}\n\n",
            "c" or "code" => $"`{inner.Trim()}`",
            _ when Attribute("href") is { } address => inner == "" ? address : $"[{inner}]({address})",
            _ when inner == "" && (Attribute("cref") ?? Attribute("langword") ?? Attribute("name")) is { } target =>
                $"`{target.Split('(', '`', '{')[0].Split('.', ':')[^1]}`",
            _ => inner,
        };
    }
}
