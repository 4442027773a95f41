using System.Collections;
using Google.Protobuf;

namespace ProtobufCases;

/// <summary>For the classes that protoc generates from the files in Protos.</summary>
public sealed class GoogleProtobufPeer() : Peer("google-protobuf", "bin")
{
    public override void Write(Stream output, Type declared, object? value) => ((IMessage)value!).WriteTo(output);

    public override object? Read(Stream input, Type declared) =>
        ((IMessage)Activator.CreateInstance(declared)!).Descriptor.Parser.ParseFrom(input);

    public override object? StandIn(object value) => value switch
    {
        Google.Protobuf.WellKnownTypes.Value json => json.ToString(),
        IEnumerable items when value.GetType().Assembly == typeof(IMessage).Assembly => items.Cast<object>().ToList(),
        _ => null,
    };
}
