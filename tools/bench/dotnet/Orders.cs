using System.Text.Json.Serialization;
using System.Xml.Serialization;
using MessagePack;
using MongoDB.Bson.Serialization.Attributes;
using ProtoBuf;

// The classes of ../src/speed/orders.ts.

[MessagePackObject, ProtoContract]
public class Batch
{
    [Key(0), ProtoMember(1)] public List<Order> Items { get; set; } = [];
}

[MessagePackObject, ProtoContract]
public class Order
{
    [Key(0), ProtoMember(1)] public int Id { get; set; }
    [Key(1), ProtoMember(2)] public string Customer { get; set; }
    [Key(2), ProtoMember(3)] public DateTime Placed { get; set; }
    [Key(3), ProtoMember(4)] public bool Shipped { get; set; }
    [Key(4), ProtoMember(5)] public Payment Payment { get; set; }
    [Key(5), ProtoMember(6)] public List<Line> Lines { get; set; } = [];
}

[MessagePackObject, ProtoContract]
public class Line
{
    [Key(0), ProtoMember(1)] public string Sku { get; set; }
    [Key(1), ProtoMember(2)] public string Title { get; set; }
    [Key(2), ProtoMember(3)] public int Quantity { get; set; }
    [Key(3), ProtoMember(4)] public double Price { get; set; }
}

[JsonDerivedType(typeof(Card), "Card"), JsonDerivedType(typeof(Transfer), "Transfer"), JsonDerivedType(typeof(Voucher), "Voucher")]
[XmlInclude(typeof(Card)), XmlInclude(typeof(Transfer)), XmlInclude(typeof(Voucher))]
[Union(10, typeof(Card)), Union(11, typeof(Transfer)), Union(12, typeof(Voucher))]
[ProtoContract, ProtoInclude(10, typeof(Card)), ProtoInclude(11, typeof(Transfer)), ProtoInclude(12, typeof(Voucher))]
[BsonKnownTypes(typeof(Card), typeof(Transfer), typeof(Voucher))]
public abstract class Payment
{
    [Key(0), ProtoMember(1)] public double Amount { get; set; }
}

[MessagePackObject, ProtoContract]
public class Card : Payment
{
    [Key(1), ProtoMember(1)] public string Holder { get; set; }
    [Key(2), ProtoMember(2)] public int LastDigits { get; set; }
}

[MessagePackObject, ProtoContract]
public class Transfer : Payment
{
    [Key(1), ProtoMember(1)] public string Iban { get; set; }
    [Key(2), ProtoMember(2)] public bool Instant { get; set; }
}

[MessagePackObject, ProtoContract]
public class Voucher : Payment
{
    [Key(1), ProtoMember(1)] public string Code { get; set; }
}
