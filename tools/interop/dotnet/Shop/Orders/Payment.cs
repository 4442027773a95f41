using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml.Serialization;
using MessagePack;
using MongoDB.Bson.Serialization.Attributes;
using ProtoBuf;

namespace Shop;

[DataContract, MessagePackObject, ProtoContract]
[XmlInclude(typeof(CardPayment)), XmlInclude(typeof(InstallmentPayment)), XmlInclude(typeof(BankTransfer))]
[KnownType(typeof(CardPayment)), KnownType(typeof(InstallmentPayment)), KnownType(typeof(BankTransfer))]
[JsonDerivedType(typeof(CardPayment), nameof(CardPayment))]
[JsonDerivedType(typeof(BankTransfer), nameof(BankTransfer))]
[JsonDerivedType(typeof(InstallmentPayment), nameof(InstallmentPayment))]
[Union(10, typeof(CardPayment)), Union(11, typeof(BankTransfer)), Union(12, typeof(InstallmentPayment))]
[ProtoInclude(10, typeof(CardPayment)), ProtoInclude(11, typeof(BankTransfer))]
[BsonKnownTypes(typeof(CardPayment), typeof(InstallmentPayment), typeof(BankTransfer))]
public abstract class Payment
{
    [DataMember, Key(0), ProtoMember(1)] public decimal Amount { get; set; }
    [DataMember, Key(1), ProtoMember(2)] public string Currency { get; set; } = "";
}

[DataContract, MessagePackObject, ProtoContract, ProtoInclude(12, typeof(InstallmentPayment))]
public class CardPayment : Payment
{
    [DataMember, Key(2), ProtoMember(1)] public string Network { get; set; } = "";
    [DataMember, Key(3), ProtoMember(2)] public string LastDigits { get; set; } = "";
}

[DataContract, MessagePackObject, ProtoContract]
public class InstallmentPayment : CardPayment
{
    [DataMember, Key(4), ProtoMember(1)] public int Months { get; set; }
    [DataMember, Key(5), ProtoMember(2)] public double InterestRate { get; set; }
}

[DataContract, MessagePackObject, ProtoContract]
public class BankTransfer : Payment
{
    [DataMember, Key(2), ProtoMember(1)] public string Iban { get; set; } = "";
    [DataMember, Key(3), ProtoMember(2)] public bool Instant { get; set; }
}
