using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace Drawing;

[DataContract, KnownType(typeof(Circle)), KnownType(typeof(Group))]
[JsonDerivedType(typeof(Circle), "circle"), JsonDerivedType(typeof(Group), 2)]
public class Shape
{
    [DataMember] public string Name { get; set; } = "";
}

[DataContract]
public class Circle : Shape
{
    [DataMember] public double Radius { get; set; }
}

[DataContract]
public class Group : Shape
{
    [DataMember] public List<Shape> Children { get; set; } = [];
    [DataMember] public Dictionary<string, Shape> ByName { get; set; } = [];
}

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Pen), 1), JsonDerivedType(typeof(Brush), 2)]
public interface ITool;

public class Pen : ITool
{
    public int Width { get; set; }
}

public class Brush : ITool
{
    public bool Wet { get; set; }
}

public class Box<T>
{
    public T Content { get; set; } = default!;
}

[DataContract(Name = "Sticker", Namespace = "urn:stickers")]
public class Label : Shape
{
    [DataMember] public string Text { get; set; } = "";
}

public class Album
{
    public Circle[] Circles { get; set; } = [];
    public HashSet<string> Tags { get; set; } = [];
    public Queue<int> Pending { get; set; } = [];
    public List<int?> Scores { get; set; } = [];
    public byte[] Thumbnail { get; set; } = [];
}

public enum Fill { Solid, [JsonStringEnumMemberName("cross-hatch"), EnumMember(Value = "cross-hatch")] Hatch }

public class Style
{
    public Fill Fill { get; set; }
    public Shop.Access Access { get; set; }
    [JsonPropertyOrder(-1)] public long XMLHttp2Id { get; set; }
    public string? URLValue { get; set; }
}

[DataContract]
public class Keys
{
    [DataMember] public Dictionary<Shop.Level, int> ByEnum { get; set; } = [];
    [DataMember] public Dictionary<bool, int> ByBool { get; set; } = [];
    [DataMember] public Dictionary<Guid, int> ByGuid { get; set; } = [];
    [DataMember] public Dictionary<DateTime, int> ByDate { get; set; } = [];
}

public class Times
{
    public DateTime Utc { get; set; }
    public DateTime Local { get; set; }
    public DateTimeOffset Offset { get; set; }
}

public static class Samples
{
    public static Circle Circle() => new() { Name = "c", Radius = 1.5 };

    public static List<Shape> Shapes() =>
        [new() { Name = "s" }, Circle(), new Group { Name = "g", Children = [Circle()], ByName = { ["k"] = Circle() } }];

    /// <summary>A cycle, a shared object and, unless only objects can be shared, a shared list and dictionary.</summary>
    public static Group Graph(bool shareCollections = true)
    {
        var circle = Circle();
        var root = new Group { Name = "root", Children = [circle], ByName = { ["k"] = circle } };
        var twin = shareCollections ? new Group { Name = "twin", Children = root.Children, ByName = root.ByName } : new() { Name = "twin" };
        root.Children.AddRange([root, twin]);
        return root;
    }

    public static Album Album() =>
        new() { Circles = [Circle()], Tags = ["a"], Pending = new([1, 2]), Scores = [1, null], Thumbnail = [1, 2] };

    public static Keys Keys() => new()
    {
        ByEnum = { [Shop.Level.Above] = 1 }, ByBool = { [true] = 2 }, ByGuid = { [Guid.AllBitsSet] = 3 }, ByDate = { [DateTime.UnixEpoch] = 4 },
    };

    public static Style Style() => new() { Fill = Fill.Hatch, Access = Shop.Access.Read | Shop.Access.Delete, XMLHttp2Id = 9007199254740993 };
}
