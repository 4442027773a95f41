using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace JsonCases;

public sealed class JsonNetPeer(JsonSerializerSettings? settings = null) : Peer("json-net", "json")
{
    public override object? Settings => settings;

    public override void Write(Stream output, Type declared, object? value)
    {
        using var writer = new StreamWriter(output, Utf8) { NewLine = "\n" };
        JsonSerializer.Create(settings).Serialize(writer, value, declared);
    }

    public override object? Read(Stream input, Type declared) =>
        JsonConvert.DeserializeObject(new StreamReader(input, Utf8).ReadToEnd(), declared, settings);

    public override object? StandIn(object value) => (value as JToken)?.ToString(Formatting.None);
}
