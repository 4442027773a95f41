using MessagePack;

namespace MessagePackCases;

public sealed class MessagePackPeer(MessagePackSerializerOptions? options = null) : Peer("messagepack", "msgpack")
{
    public override object? Settings => options;

    public override void Write(Stream output, Type declared, object? value) =>
        MessagePackSerializer.Serialize(declared, output, value, options);

    public override object? Read(Stream input, Type declared) => MessagePackSerializer.Deserialize(declared, input, options);
}
