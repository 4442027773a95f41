using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Serialization;
using MongoDB.Bson;
using MongoDB.Bson.Serialization.Attributes;

// What only one serializer's attributes can say.
namespace App.Marked;

public class Problem
{
    public string? Title { get; set; }
    [JsonExtensionData, Newtonsoft.Json.JsonExtensionData, BsonIgnore, XmlIgnore] public Dictionary<string, object?>? Extensions { get; set; }
}

public class Relay
{
    [Newtonsoft.Json.JsonProperty("n", NullValueHandling = Newtonsoft.Json.NullValueHandling.Ignore)] public string? Name { get; set; }
    [Newtonsoft.Json.JsonConverter(typeof(Newtonsoft.Json.Converters.StringEnumConverter), true), JsonConverter(typeof(JsonStringEnumConverter))] public Plain.Access Access { get; set; }
    [Newtonsoft.Json.JsonProperty(ItemTypeNameHandling = Newtonsoft.Json.TypeNameHandling.Auto), JsonIgnore] public List<Pet> Pets { get; set; } = [];
    [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)] public long Big { get; set; }
}

[XmlInclude(typeof(Dog))] public abstract class Pet { public string? Name { get; set; } }

public class Dog : Pet { public bool Barks { get; set; } }

[JsonDerivedType(typeof(Ok<int>), "int"), JsonDerivedType(typeof(Ok<string>), "text")]
public abstract record Result;

public record Ok<T>(T Value) : Result;

public class Results
{
    public List<Result> Items { get; set; } = [];

    public static Results Sample => new() { Items = [new Ok<int>(1), new Ok<string>("a")] };
}

[JsonConverter(typeof(EventConverter))] public abstract class Event { public abstract string Type { get; } }

public class Opened : Event { public override string Type => "opened"; public int By { get; set; } }

public class Closed : Event { public override string Type => "closed"; }

public class Log { public List<Event> Events { get; set; } = []; }

public class EventConverter : JsonConverter<Event>
{
    public override Event? Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => JsonElement.ParseValue(ref reader) is var json
        && json.GetProperty("Type").GetString() == "opened" ? json.Deserialize<Opened>(options) : json.Deserialize<Closed>(options);

    public override void Write(Utf8JsonWriter writer, Event value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, value, value.GetType(), options);
}

[XmlRoot("invoice", Namespace = "urn:invoice")]
public class Invoice
{
    [XmlAttribute(DataType = "date")] public DateTime Due { get; set; }
    [XmlIgnore] public bool DueSpecified { get; set; }
    [XmlAttribute] public int[]? Codes { get; set; }
    [XmlElement(Form = System.Xml.Schema.XmlSchemaForm.Unqualified, DataType = "hexBinary")] public byte[]? Hash { get; set; }
    [XmlElement("note")] public List<string> Notes { get; set; } = [];
    [XmlElement("dog", typeof(Dog)), XmlElement("count", typeof(int))] public object? Subject { get; set; } = new Dog();
    public int Discount { get; set; }

    public bool ShouldSerializeDiscount() => Discount % 2 == 1;
}

public class Terms
{
    [XmlText] public string[]? Text { get; set; }

    public static Terms Sample => new() { Text = ["Pay within  30 days"] };
}

public class Paragraph
{
    [XmlText(typeof(string)), XmlElement("dog", typeof(Dog))] public List<object> Parts { get; set; } = [];

    public static Paragraph Sample => new() { Parts = ["See ", new Dog { Name = "Rex" }, " run"] };
}

public enum Direction { from, to, via }

public class Route
{
    [XmlElement("from", typeof(Dog)), XmlElement("to", typeof(Dog)), XmlElement("via", typeof(string)), XmlChoiceIdentifier("Kinds")]
    public object[]? Items { get; set; }

    [XmlIgnore] public Direction[]? Kinds { get; set; }

    public static Route Sample => new() { Items = [new Dog(), "a", new Dog { Barks = true }], Kinds = [Direction.to, Direction.via, Direction.from] };
}

public class Open
{
    [XmlAnyElement] public XmlElement[]? Any { get; set; }
    public XmlQualifiedName? Fault { get; set; }

    public static Open Sample => new() { Any = [new XmlDocument().CreateElement("x", "urn:x")], Fault = new("Client", "urn:soap") };
}

public class Sequence
{
    [XmlElement("v", Order = 0)] public string First { get; set; } = "";
    [XmlElement("sep", Order = 1)] public int Separator { get; set; }
    [XmlElement("v", Order = 2)] public string Second { get; set; } = "";
}

public class Stored
{
    [BsonId, BsonRepresentation(BsonType.ObjectId)] public string Key { get; set; } = "65f1c0ffee0123456789abcd";
    [BsonElement("at"), BsonIgnoreIfNull] public DateTime? At { get; set; }
    [BsonRepresentation(BsonType.String)] public Plain.Access Access { get; set; }
    [BsonExtraElements] public BsonDocument? Extra { get; set; }

    public static Stored Sample => new() { Access = Plain.Access.Write, Extra = new("more", 1) };
}
