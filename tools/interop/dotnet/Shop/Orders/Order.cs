using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;
using MessagePack;
using MongoDB.Bson;
using MongoDB.Bson.Serialization.Attributes;
using ProtoBuf;

namespace Shop;

[DataContract, MessagePackObject, ProtoContract]
public class OrderBook
{
    [DataMember, Key(0), ProtoMember(1)] public List<Order> Orders { get; set; } = [];
}

// Level 240 stores dates as Timestamp, which reads back as UTC; the default level drops the kind.
[DataContract, MessagePackObject, ProtoContract, CompatibilityLevel(CompatibilityLevel.Level240)]
[XmlInclude(typeof(Courier)), XmlInclude(typeof(Pickup))]
[KnownType(typeof(Courier)), KnownType(typeof(Pickup))]
public class Order
{
    [DataMember, Key(0), ProtoMember(1), BsonGuidRepresentation(GuidRepresentation.Standard)]
    public Guid Id { get; set; }

    [DataMember, Key(1), ProtoMember(2), XmlAttribute] public long Number { get; set; }
    [DataMember, Key(2), ProtoMember(3)] public string Customer { get; set; } = "";
    [DataMember, Key(3), ProtoMember(4)] public OrderStatus Status { get; set; }
    [DataMember, Key(4), ProtoMember(5)] public DateTime PlacedAt { get; set; }
    [DataMember, Key(5), ProtoMember(6)] public DateTime? ShippedAt { get; set; }
    [DataMember, Key(6), ProtoMember(7)] public Payment Payment { get; set; } = null!;
    [DataMember, Key(7), ProtoMember(8), XmlIgnore] public IDelivery Delivery { get; set; } = null!;

    // XmlSerializer refuses a member typed by an interface, and accepts one typed as object.
    [XmlElement(nameof(Delivery)), JsonIgnore, IgnoreMember, BsonIgnore]
    public object DeliveryForXml { get => Delivery; set => Delivery = (IDelivery)value; }

    [DataMember, Key(8), ProtoMember(9)] public List<OrderLine> Lines { get; set; } = [];
    [DataMember, Key(9), ProtoMember(10)] public string? Note { get; set; }
}

[DataContract, MessagePackObject, ProtoContract]
public class OrderLine
{
    [DataMember, Key(0), ProtoMember(1), XmlAttribute] public string Sku { get; set; } = "";
    [DataMember, Key(1), ProtoMember(2)] public string Title { get; set; } = "";
    [DataMember, Key(2), ProtoMember(3)] public int Quantity { get; set; }
    [DataMember, Key(3), ProtoMember(4)] public decimal UnitPrice { get; set; }
    [DataMember, Key(4), ProtoMember(5)] public List<string> Tags { get; set; } = [];
}

public enum OrderStatus { Placed, Paid, Shipped }
