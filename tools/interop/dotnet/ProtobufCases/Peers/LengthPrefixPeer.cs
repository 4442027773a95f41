using ProtoBuf;

namespace ProtobufCases;

/// <summary>protobuf-net writing each item of a list as a message of its own, after its length.</summary>
public sealed class LengthPrefixPeer<T>(PrefixStyle style, int fieldNumber = 0) : Peer("protobuf-net", "bin")
{
    public override void Write(Stream output, Type declared, object? value)
    {
        foreach (var item in (List<T>)value!) Serializer.SerializeWithLengthPrefix(output, item, style, fieldNumber);
    }

    public override object? Read(Stream input, Type declared) => Serializer.DeserializeItems<T>(input, style, fieldNumber).ToList();
}
