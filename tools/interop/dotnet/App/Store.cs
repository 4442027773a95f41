using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml.Serialization;
using MessagePack;
using ProtoBuf;

// One model that is marked for several serializers. Its description is a fixture of the schema package's tests.
namespace App.Store;

/// <summary>An order, with its <see cref="Line"/>s.</summary>
[DataContract(Namespace = "urn:store"), ProtoContract, MessagePackObject, XmlRoot("order")]
public class Order
{
    /// <summary>Unique in the store.</summary>
    [DataMember(Name = "Number"), ProtoMember(1), Key(0), XmlAttribute("id"), JsonPropertyName("order_id"), Newtonsoft.Json.JsonProperty("id")]
    public long Id { get; set; }

    [DataMember, ProtoMember(2), Key(1)]
    public string Customer { get; set; } = null!;

    [DataMember, ProtoMember(3), Key(2), XmlArrayItem("line")]
    public List<Line> Lines { get; set; } = [];

    [DataMember, ProtoMember(4), Key(3)]
    public Payment? Payment { get; set; }

    [DataMember, ProtoMember(5), Key(4)]
    public Stage Stage { get; set; } = Stage.InReview;

    [IgnoreMember, XmlIgnore, JsonConverter(typeof(UnixSeconds))]
    public DateTime Placed { get; set; }

    [IgnoreMember, XmlIgnore]
    public Guid Session { get; set; } = Guid.NewGuid();
}

[DataContract(Namespace = "urn:store"), ProtoContract, MessagePackObject]
public class Line
{
    [DataMember, ProtoMember(1), Key(0)] public string Sku { get; set; } = "";
    [DataMember, ProtoMember(2), Key(1)] public int Count { get; set; } = 1;
}

[JsonConverter(typeof(JsonStringEnumConverter<Stage>))]
public enum Stage
{
    Draft,
    [JsonStringEnumMemberName("in-review"), XmlEnum("review")] InReview,
}

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Card), "card")]
[DataContract(Namespace = "urn:store"), KnownType(typeof(Card)), XmlInclude(typeof(Card))]
[ProtoContract, ProtoInclude(10, typeof(Card)), MessagePackObject, Union(3, typeof(Card))]
public abstract class Payment;

[DataContract(Namespace = "urn:store"), ProtoContract, MessagePackObject]
public class Card : Payment
{
    [DataMember, ProtoMember(1), Key(0)] public string Last4 { get; set; } = "";
}

public class UnixSeconds : JsonConverter<DateTime>
{
    public override DateTime Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => DateTime.UnixEpoch.AddSeconds(reader.GetInt64());

    public override void Write(Utf8JsonWriter writer, DateTime value, JsonSerializerOptions options) => writer.WriteNumberValue((long)(value - DateTime.UnixEpoch).TotalSeconds);
}
