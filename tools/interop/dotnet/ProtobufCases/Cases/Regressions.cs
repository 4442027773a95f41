using ProtoBuf;

namespace ProtobufCases.Regressions;

[ProtoContract, ProtoInclude(5, typeof(Lamp))]
public interface IDevice;

[ProtoContract, ProtoInclude(2, typeof(Torch))]
public class Lamp : IDevice
{
    [ProtoMember(1)] public int Watts { get; set; }
}

[ProtoContract]
public class Torch : Lamp;

[ProtoContract]
public class Room
{
    [ProtoMember(1)] public IDevice? Device { get; set; }
    [ProtoMember(2)] public Lamp? Lamp { get; set; }
    [ProtoMember(3)] public Torch? Torch { get; set; }
}

internal static class Regressions
{
    [Cases]
    private static IEnumerable<Case> All() =>
    [
        new ProtobufNetPeer().Case("interface-as-base", new Room
        {
            Device = new Torch { Watts = 1 }, Lamp = new() { Watts = 2 }, Torch = new() { Watts = 3 },
        }),
    ];
}
