using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using MessagePack;
using ProtoBuf;

namespace Shop;

[JsonDerivedType(typeof(Courier), nameof(Courier)), JsonDerivedType(typeof(Pickup), nameof(Pickup))]
[Union(1, typeof(Courier)), Union(2, typeof(Pickup))]
[ProtoContract, ProtoInclude(1, typeof(Courier)), ProtoInclude(2, typeof(Pickup))]
public interface IDelivery;

[DataContract, MessagePackObject, ProtoContract]
public class Courier : IDelivery
{
    [DataMember, Key(0), ProtoMember(1)] public string Address { get; set; } = "";
    [DataMember, Key(1), ProtoMember(2)] public decimal Fee { get; set; }
}

[DataContract, MessagePackObject, ProtoContract]
public class Pickup : IDelivery
{
    [DataMember, Key(0), ProtoMember(1)] public string Store { get; set; } = "";
    [DataMember, Key(1), ProtoMember(2)] public int Locker { get; set; }
}
