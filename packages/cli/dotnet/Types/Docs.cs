using System.Reflection;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Polywire.Describe;

/// <summary>Reads the documentation file that the compiler leaves beside an assembly.</summary>
public static class Docs
{
    private static readonly Dictionary<Assembly, Dictionary<string, string>> Files = [];

    public static string? Of(MemberInfo member)
    {
        var type = member as Type ?? member.DeclaringType!;
        var name = (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName?.Replace('+', '.');
        var id = member is Type ? $"T:{name}" : $"{(member is FieldInfo ? 'F' : 'P')}:{name}.{member.Name}";
        var parts = EntryOf(type.Assembly, id)?.Elements().Where(part => part.Name.LocalName is "summary" or "remarks").Select(TextOf) ?? [];
        if (member.GetCustomAttribute<ObsoleteAttribute>() is { } obsolete) parts = parts.Append($"@deprecated {obsolete.Message}");
        return string.Join("\n\n", parts).Trim() is { Length: > 0 } text ? text : null;
    }

    private static XElement? EntryOf(Assembly assembly, string id)
    {
        var path = Path.ChangeExtension(assembly.Location, "xml");
        if (!Files.TryGetValue(assembly, out var entries)) Files[assembly] = entries = File.Exists(path) ? Index(File.ReadAllBytes(path)) : [];
        try
        {
            return entries.TryGetValue(id, out var markup) ? XElement.Parse(markup, LoadOptions.PreserveWhitespace) : null;
        }
        catch (XmlException error)
        {
            throw new Refusal($"Its documentation, {Path.GetFileName(path)}, is broken at {id}: {error.Message}");
        }
    }

    /// <summary>The markup of each entry but those of methods. They are most of a large file, which is slow to parse whole.</summary>
    private static Dictionary<string, string> Index(ReadOnlySpan<byte> file)
    {
        var entries = new Dictionary<string, string>();
        foreach (var range in file.Split("<member name=\""u8))
        {
            if (file[range] is not [(byte)'T' or (byte)'P' or (byte)'F', (byte)':', ..]) continue;
            var entry = Encoding.UTF8.GetString(file[range]);
            var end = entry.LastIndexOf("</member>", StringComparison.Ordinal);
            if (end > 0) entries[entry[..entry.IndexOf('"')]] = $"<member name=\"{entry[..end]}</member>";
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
