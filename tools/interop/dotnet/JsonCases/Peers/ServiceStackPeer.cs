using ServiceStack.Text;

namespace JsonCases;

public sealed class ServiceStackPeer(Config? config = null) : Peer("service-stack", "json")
{
    public override void Write(Stream output, Type declared, object? value)
    {
        using var scope = JsConfig.With(config ?? new());
        output.Write(Utf8.GetBytes(JsonSerializer.SerializeToString(value, declared) ?? ""));
    }

    public override object? Read(Stream input, Type declared)
    {
        using var scope = JsConfig.With(config ?? new());
        return JsonSerializer.DeserializeFromString(new StreamReader(input, Utf8).ReadToEnd(), declared);
    }
}
