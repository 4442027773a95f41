using System.Text.Json;

namespace Polywire.Describe;

/// <param name="Roots">Types and namespaces. With none, all public types.</param>
/// <param name="Options">The members that give the application's own options.</param>
public sealed record Request(string Assembly, string[] Roots, string[] Serializers, string[] Options)
{
    public static Request Parse(string json)
    {
        var root = JsonDocument.Parse(json).RootElement;
        string[] List(string name) => [.. root.GetProperty(name).EnumerateArray().Select(item => item.GetString()!)];
        return new(root.GetProperty("assembly").GetString()!, List("roots"), List("serializers"), List("options"));
    }
}
