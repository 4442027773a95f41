using System.Runtime.Serialization;

namespace XmlCases;

public sealed class DataContractPeer(DataContractSerializerSettings? settings = null) : XmlPeer("data-contract")
{
    public override object? Settings => settings;

    public override void Write(Stream output, Type declared, object? value) => Serializer(declared).WriteObject(output, value);

    public override object? Read(Stream input, Type declared) => Serializer(declared).ReadObject(input);

    private DataContractSerializer Serializer(Type declared) => new(declared, settings);
}
