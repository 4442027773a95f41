using ProtoBuf.Meta;

namespace ProtobufCases;

public sealed class ProtobufNetPeer : Peer
{
    private readonly RuntimeTypeModel model = RuntimeTypeModel.Create();

    public ProtobufNetPeer(Action<RuntimeTypeModel>? configure = null) : base("protobuf-net", "bin") => configure?.Invoke(model);

    public override object? Settings => model;

    // Through the generic methods, as applications call them.
    public override void Write(Stream output, Type declared, object? value) => Root(declared).Write(model, output, value);

    public override object? Read(Stream input, Type declared) => Root(declared).Read(model, input);

    private static IRoot Root(Type declared) => (IRoot)Activator.CreateInstance(typeof(TypedRoot<>).MakeGenericType(declared))!;

    private interface IRoot
    {
        void Write(TypeModel model, Stream output, object? value);

        object? Read(TypeModel model, Stream input);
    }

    private sealed class TypedRoot<T> : IRoot
    {
        public void Write(TypeModel model, Stream output, object? value) => model.Serialize(output, (T)value!);

        public object? Read(TypeModel model, Stream input) => model.Deserialize<T>(input);
    }
}
