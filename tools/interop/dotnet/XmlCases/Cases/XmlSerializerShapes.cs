#nullable disable
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;

namespace XmlCases.Shapes;

internal static class XmlSerializerShapes
{
    [Cases]
    private static IEnumerable<Case> Members()
    {
        var peer = new XmlSerializerPeer();
        yield return peer.Case("attributes-and-text", new Price { Currency = "a \"b\"\n", Rate = 7, Pages = [1, 2], Lang = "de", Amount = 12.50m });
        yield return peer.Case("nulls", new Nulls { Empty = "" });
        yield return peer.Case("data-types", new DataTypes
        {
            Day = new(2024, 2, 29), Time = new(1, 1, 1, 13, 45, 30, 500, DateTimeKind.Local), Clock = new(1, 2), Hash = [0xAB, 1], Days = [new(1970, 1, 1)],
        });
        yield return peer.Case("namespaces", new Company
        {
            Boss = new() { Name = "Ada" }, Staff = [new() { Name = "Bo" }], Local = new() { Name = "Cy" }, Site = new() { City = "Oslo" },
        });
        yield return peer.Case("order", new Ordered { First = 1, Second = 2 });
        yield return peer.Case("mixed", new Paragraph { Parts = ["a ", new Bold { Text = "b" }, " c", 4] });
        yield return peer.Case("own-xml", new Box<Vector> { Value = new() { X = 1, Y = 2 } });

        var document = new XmlDocument();
        document.LoadXml("<r xmlns:e='urn:e' e:flag='1' plain='2'><e:Note id='1'>a<b />c</e:Note><Other /></r>");
        var root = document.DocumentElement;
        yield return peer.Case("any", new Open
        {
            Name = "x", Elements = [.. root.ChildNodes.Cast<XmlElement>()], Attributes = [root.Attributes["e:flag"], root.Attributes["plain"]],
        });
    }

    [Cases]
    private static IEnumerable<Case> Subtypes()
    {
        var peer = new XmlSerializerPeer();
        yield return peer.Case<Cause>("root-subtype", new Wildfire { Heat = 9, Acres = 3 });
        yield return peer.Case("named-items", new Claim
        {
            CausedBy = [new Fire { Heat = 1 }, new Flood { Depth = 2 }, new Wildfire { Heat = 3, Acres = 4 }],
            Main = new Flood { Depth = 5 },
            Log = [1, "a", 2, new Fire()],
        });
        yield return peer.Case("object-members", new Bag
        {
            Choice = new Person { Name = "Ada" },
            Choices = ["a", 1, new Person { Name = "Bo" }],
            Values = [1, "a", 1.5, true, 5L, 1.50m, new byte[] { 1 }, DateTime.UnixEpoch, TimeSpan.FromHours(1), new DateOnly(2024, 2, 29), null, new List<object> { 2 }],
        });
        yield return peer.Case("subtype-namespaces", new Gallery { Art = new Sketch { Id = 1, Lines = 2 } });
    }

    [Cases]
    private static IEnumerable<Case> Names()
    {
        var peer = new XmlSerializerPeer();
        List<Person> people = [new() { Name = "Ada" }, null];
        yield return peer.Case("root-list", people);
        yield return new XmlSerializerPeer(type => new(type, new XmlRootAttribute("DocumentElement") { Namespace = "urn:table" })).Case("root-renamed", people);
        yield return new XmlSerializerPeer(type => new(type, "urn:default")).Case("default-namespace", people);
        yield return new XmlSerializerPeer { Namespaces = new([new XmlQualifiedName("p", "urn:company"), new XmlQualifiedName("s", "urn:site")]) }
            .Case("prefixes", new Company { Staff = [], Site = new() { City = "Oslo" } });
        yield return peer.Case("root-scalar", 5L);
        yield return peer.Case<Person>("root-null", null);
        yield return peer.Case("generic", new List<Box<List<int?>>> { new() { Value = [1, null] } });
        yield return peer.Case("generic-class", new Box<Box<Person>> { Value = new() { Value = new() { Name = "Ada" } } });
        yield return peer.Case("tuple", new List<(int, string)> { (1, "a"), (2, null) });
    }

    /// <summary>Polywire writes these with forms of its own, which XmlSerializer must still read.</summary>
    [Cases]
    private static IEnumerable<Case> OwnForms()
    {
        var peer = new XmlSerializerPeer();
        yield return peer.Case("own-map", new List<KeyValue<int, string>> { new() { Key = 1, Value = "a" }, new() { Key = 2 } });
        yield return peer.Case("own-version-and-id", new Person { Name = "Ada" });
        yield return peer.Case("own-alternative", new List<object> { "b" });
    }
}

public class Person { public string Name; }
public class Box<T> { public T Value; }
public class KeyValue<TKey, TValue> { public TKey Key; public TValue Value; }
public class Ordered { [XmlElement(Order = 2)] public int Second; [XmlElement(Order = 1)] public int First; }
public class Bold { [XmlText] public string Text; }

public class Price
{
    [XmlAttribute("currency")] public string Currency;
    [XmlAttribute(Namespace = "urn:tax")] public int Rate;
    [XmlAttribute] public int[] Pages;
    [XmlAttribute("xml:lang")] public string Lang;
    [XmlAttribute] public string Absent;
    [XmlText] public decimal Amount;
}

public class Nulls
{
    public string Text;
    public string Empty;
    public int? Number;
    public Person Person;
    public int[] Array;
    [XmlElement(IsNullable = true)] public string Nillable;
    [XmlElement("Item")] public int[] Unwrapped;
}

public class DataTypes
{
    [XmlAttribute(DataType = "date")] public DateTime Day;
    [XmlElement(DataType = "hexBinary")] public byte[] Hash;
    [XmlArrayItem(DataType = "date")] public List<DateTime> Days;
    [XmlElement(DataType = "time")] public DateTime Time;
    [XmlElement(DataType = "time")] public TimeOnly Clock;
}

[XmlRoot("company", Namespace = "urn:company")]
public class Company
{
    public Person Boss;
    [XmlArray("Team", Namespace = "urn:team"), XmlArrayItem("StaffMember", Namespace = "urn:staff")] public List<Person> Staff;
    [XmlElement(Form = XmlSchemaForm.Unqualified)] public Person Local;
    public Site Site;
}

[XmlType(Namespace = "urn:site")]
public class Site { public string City; }

public class Paragraph
{
    [XmlText(typeof(string)), XmlElement("b", typeof(Bold)), XmlElement("n", typeof(int))] public List<object> Parts;
}

public class Open
{
    public string Name;
    [XmlAnyElement] public XmlElement[] Elements;
    [XmlAnyAttribute] public XmlAttribute[] Attributes;
}

public class Vector : IXmlSerializable
{
    public int X, Y;

    public XmlSchema GetSchema() => null;

    public void ReadXml(XmlReader reader)
    {
        X = int.Parse(reader.GetAttribute("x"));
        reader.ReadStartElement();
        reader.MoveToContent();
        Y = reader.ReadElementContentAsInt("y", "");
        reader.ReadEndElement();
    }

    public void WriteXml(XmlWriter writer)
    {
        writer.WriteAttributeString("x", $"{X}");
        writer.WriteElementString("y", $"{Y}");
    }
}

[XmlInclude(typeof(Fire)), XmlInclude(typeof(Flood)), XmlInclude(typeof(Wildfire))]
public abstract class Cause;
public class Fire : Cause { public int Heat; }
public class Wildfire : Fire { public int Acres; }
[XmlType("flood")] public class Flood : Cause { public int Depth; }

public class Claim
{
    [XmlArrayItem("fire", typeof(Fire)), XmlArrayItem(typeof(Flood))] public List<Cause> CausedBy;
    [XmlElement("burnt", typeof(Fire)), XmlElement("flooded", typeof(Flood))] public Cause Main;
    [XmlElement("count", typeof(int)), XmlElement(typeof(string)), XmlElement(typeof(Fire))] public List<object> Log;
}

[XmlInclude(typeof(Person))]
public class Bag { public object Choice; public List<object> Choices; public List<object> Values; }

[XmlType(Namespace = "urn:art"), XmlInclude(typeof(Sketch))]
public class Art { public int Id; }
public class Sketch : Art { public int Lines; }
public class Gallery { public Art Art; }
