using System.Text.Json;
using System.Text.Json.Nodes;

namespace JsonCases;

public sealed class SystemTextJsonPeer(JsonSerializerOptions? options = null) : Peer("system-text-json", "json")
{
    private readonly JsonSerializerOptions pinned = new(options ?? new()) { NewLine = "\n" };

    public override object? Settings => pinned;

    public override void Write(Stream output, Type declared, object? value) => JsonSerializer.Serialize(output, value, declared, pinned);

    public override object? Read(Stream input, Type declared) => JsonSerializer.Deserialize(input, declared, pinned);

    public override object? StandIn(object value) => value is JsonElement or JsonNode ? JsonSerializer.Serialize(value) : null;
}
