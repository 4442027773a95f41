using System.Runtime.Serialization.Json;

namespace JsonCases;

public sealed class DataContractJsonPeer(DataContractJsonSerializerSettings? settings = null) : Peer("data-contract-json", "json")
{
    public override object? Settings => settings;

    public override void Write(Stream output, Type declared, object? value) => Serializer(declared).WriteObject(output, value);

    public override object? Read(Stream input, Type declared) => Serializer(declared).ReadObject(input);

    private DataContractJsonSerializer Serializer(Type declared) => new(declared, settings ?? new());
}
