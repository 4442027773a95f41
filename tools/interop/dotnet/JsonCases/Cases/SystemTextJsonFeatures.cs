using System.Text.Json;
using System.Text.Json.Serialization;
using Drawing;

namespace JsonCases;

internal static class SystemTextJsonFeatures
{
    private static SystemTextJsonPeer Preserving => new(new() { ReferenceHandler = ReferenceHandler.Preserve });

    [Cases]
    private static IEnumerable<Case> Subtypes() =>
    [
        new SystemTextJsonPeer().Case("subtypes", Samples.Shapes()),
        new SystemTextJsonPeer().Case<List<ITool>>("integer-discriminators", [new Pen { Width = 2 }, new Brush { Wet = true }]),
        new SystemTextJsonPeer(new() { WriteIndented = true }).Case("indented", Samples.Shapes()),
    ];

    [Cases]
    private static IEnumerable<Case> References() =>
    [
        Preserving.Case("references", Samples.Graph()),
        Preserving.Case("references-and-arrays", Samples.Album()),
    ];

    [Cases]
    private static IEnumerable<Case> Settings() =>
    [
        new SystemTextJsonPeer(new() { Converters = { new JsonStringEnumConverter() } }).Case("string-enums", Samples.Style()),
        new SystemTextJsonPeer(new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull }).Case("omitted-nulls", Samples.Style()),
        new SystemTextJsonPeer(new() { NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString })
            .Case("quoted-numbers", Samples.Style()),
        new SystemTextJsonPeer().Case("dictionary-keys", Samples.Keys()),
    ];

    [Cases]
    private static IEnumerable<Case> NamingPolicies() => new Dictionary<string, JsonNamingPolicy>
    {
        ["camel"] = JsonNamingPolicy.CamelCase,
        ["snake-lower"] = JsonNamingPolicy.SnakeCaseLower,
        ["snake-upper"] = JsonNamingPolicy.SnakeCaseUpper,
        ["kebab-lower"] = JsonNamingPolicy.KebabCaseLower,
        ["kebab-upper"] = JsonNamingPolicy.KebabCaseUpper,
    }.Select(policy => new SystemTextJsonPeer(new() { PropertyNamingPolicy = policy.Value }).Case($"naming-{policy.Key}", Samples.Style()));

    /// <summary>The forms that Polywire defines itself are ordinary JSON to a reader that knows nothing of them.</summary>
    [Cases]
    private static IEnumerable<Case> OwnForms() =>
    [
        new SystemTextJsonPeer().Case("own-forms", JsonSerializer.Deserialize<JsonElement>("""
            [{"Pen":{"Width":2}},["Pen",{"Width":2}],{"$branch":2,"$value":5},{"$version":2,"Width":2}]
            """)),
    ];
}
