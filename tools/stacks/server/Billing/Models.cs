using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using MessagePack;
using ProtoBuf;

namespace Shop.Billing;

[DataContract, ProtoContract]
public class Invoice
{
    [DataMember, ProtoMember(1)] public long Id { get; set; }
    [DataMember, ProtoMember(2)] public decimal Total { get; set; }
    [DataMember, ProtoMember(3)] public Stage Stage { get; set; }
    [DataMember, ProtoMember(4)] public DateTime Issued { get; set; }
    [DataMember, ProtoMember(5)] public List<Charge> Charges { get; set; } = [];
#if NEXT
    [DataMember, ProtoMember(6)] public string Memo { get; set; } = NextVersion.Marker;
#endif
}

public enum Stage { Draft, Sent, Settled }

[DataContract, KnownType(typeof(Fee)), KnownType(typeof(Credit))]
[JsonDerivedType(typeof(Fee), "fee"), JsonDerivedType(typeof(Credit), "credit")]
[Union(0, typeof(Fee)), Union(1, typeof(Credit))]
[ProtoContract, ProtoInclude(10, typeof(Fee)), ProtoInclude(11, typeof(Credit))]
public abstract class Charge
{
    [DataMember, ProtoMember(1)] public decimal Amount { get; set; }
}

[DataContract, ProtoContract]
public class Fee : Charge
{
    [DataMember, ProtoMember(1)] public string Service { get; set; } = "";
#if NEXT
    [DataMember, ProtoMember(2)] public string Code { get; set; } = NextVersion.Marker;
#endif
}

[DataContract, ProtoContract]
public class Credit : Charge
{
    [DataMember, ProtoMember(1)] public long ForInvoice { get; set; }
}

[ProtoContract]
public class InvoiceQuery
{
    [ProtoMember(1)] public long Id { get; set; }
}
