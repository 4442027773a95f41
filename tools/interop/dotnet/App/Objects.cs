using System.Runtime.Serialization;
using System.Xml.Serialization;
using MongoDB.Bson.Serialization.Attributes;

// What an object member may hold. Each kind has a class of its own, so that a serializer which refuses one still gets the others.
namespace App.Objects;

[DataContract]
public class Numbers
{
    [DataMember(Order = 1)] public List<object> Values { get; set; } = [];

    public static Numbers Sample => new() { Values = [(sbyte)-1, (byte)200, (short)3, (ushort)4, 5, 6u, 7L, 8UL, 1.5f, 2f, 0.1f, 2.0, 1e15, -0.0, 2.5] };
}

[DataContract]
public class Scalars
{
    [DataMember(Order = 1)] public List<object> Values { get; set; } = [];

    public static Scalars Sample => new() { Values = ['x', "x", 1.50m, new DateTime(2025, 3, 4, 5, 6, 7, DateTimeKind.Utc), new byte[] { 1 }, true] };
}

[DataContract]
public class Identifier
{
    [DataMember(Order = 1)] public object? Value { get; set; }

    public static Identifier Sample => new() { Value = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e") };
}

[DataContract, KnownType(typeof(List<object>)), KnownType(typeof(Dictionary<string, object>))]
public class Nested
{
    [DataMember(Order = 1)] public object? Value { get; set; }

    public static Nested Sample => new() { Value = new Dictionary<string, object> { ["b"] = 1, ["9"] = 2.0, ["1"] = new List<object> { (short)3, 1.5f, 4 } } };
}

[DataContract, KnownType(typeof(Circle)), KnownType(typeof(Size)), XmlInclude(typeof(Circle)), XmlInclude(typeof(Size))]
public class Subtyped
{
    [DataMember(Order = 1)] public List<object> Values { get; set; } = [];

    public static Subtyped Sample => new() { Values = [new Circle { Layer = 1, Radius = 2, Scale = 0.5f }, Size.Large] };
}

public class TypeNamed
{
    [Newtonsoft.Json.JsonProperty(TypeNameHandling = Newtonsoft.Json.TypeNameHandling.Auto)] public object? Value { get; set; }

    public static TypeNamed Sample => new() { Value = new List<Figure> { new Circle { Radius = 2 } } };
}

[DataContract, BsonKnownTypes(typeof(Circle))] public class Figure { [DataMember(Order = 1)] public int Layer { get; set; } }

[DataContract]
public class Circle : Figure
{
    [DataMember(Order = 2)] public double Radius { get; set; }
    [DataMember(Order = 3)] public float Scale { get; set; }
}

public enum Size { Small, Large }
