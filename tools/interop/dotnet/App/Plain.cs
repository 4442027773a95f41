using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Numerics;
using System.Runtime.Serialization;
using Newtonsoft.Json.Linq;

// Shapes that no one serializer is marked for. A data contract lends its order to MessagePack and protobuf-net.
namespace App.Plain;

public record struct Point(int X, int Y);

public record Person(string Name, int Age = 30, Person? Parent = null)
{
    public List<string> Tags { get; init; } = [];
}

public record Employee(string Name, decimal Salary) : Person(Name);

[DataContract]
public class Page<T>
{
    [DataMember(Order = 1)] public List<T> Items { get; set; } = [];
    [DataMember(Order = 2)] public Cursor? Next { get; set; }

    [DataContract]
    public class Cursor
    {
        [DataMember(Order = 1)] public T? Last { get; set; }
    }
}

[DataContract]
public class Holder<T>
{
    [DataMember(Order = 1)] public T? Value { get; set; }
}

[DataContract] public class Pages : Holder<Page<int>>;

[DataContract]
public class Addresses
{
    [DataMember(Order = 1)] public Uri? Home { get; set; }
    [DataMember(Order = 2)] public List<Uri> Others { get; set; } = [];
}

[DataContract] public class Versioned { [DataMember(Order = 1)] public Version? Version { get; set; } }
[DataContract] public class Big { [DataMember(Order = 1)] public BigInteger Value { get; set; } = 7; }
[DataContract] public class Wide { [DataMember(Order = 1)] public Int128 Value { get; set; } }
[DataContract] public class Narrow { [DataMember(Order = 1)] public Half Value { get; set; } }
[DataContract] public class Paired { [DataMember(Order = 1)] public (int, string) Value { get; set; } }
[DataContract] public class Tupled { [DataMember(Order = 1)] public Tuple<int, string>? Value { get; set; } }
[DataContract] public class Entries { [DataMember(Order = 1)] public List<KeyValuePair<string, int>> Value { get; set; } = []; }
[DataContract] public class Cells { [DataMember(Order = 1)] public Dictionary<(int, int), string> Value { get; set; } = []; }
[DataContract] public class Queued { [DataMember(Order = 1)] public Queue<int> Value { get; set; } = []; }
[DataContract] public class Viewed { [DataMember(Order = 1)] public ReadOnlyCollection<string>? Value { get; set; } }
[DataContract] public class Points { [DataMember(Order = 1)] public List<Point?> Value { get; set; } = []; }
[DataContract] public class Boxed { [DataMember(Order = 1)] public object? Value { get; set; } }
[DataContract] public class Bag { [DataMember(Order = 1)] public Dictionary<string, object> Value { get; set; } = []; }
[DataContract] public class Element { [DataMember(Order = 1)] public System.Text.Json.JsonElement Value { get; set; } }
[DataContract] public class Linq { [DataMember(Order = 1)] public JObject? Value { get; set; } }

[DataContract]
public class Grid
{
    [DataMember(Order = 1)] public int[,]? Value { get; set; }

    public static Grid Sample => new() { Value = new[,] { { 1, 2, 3 }, { 4, 5, 6 } } };
}

[DataContract]
public class Frozen
{
    [DataMember(Order = 1)] public ImmutableArray<int> Numbers { get; set; } = [];
    [DataMember(Order = 2)] public ImmutableList<string> Names { get; set; } = [];
    [DataMember(Order = 3)] public ImmutableDictionary<int, string> Table { get; set; } = ImmutableDictionary<int, string>.Empty;
    [DataMember(Order = 4)] public IReadOnlyList<string> View { get; set; } = [];
}

[DataContract]
public class Defaults
{
    [DataMember(Order = 1), DefaultValue(5)] public int Retries { get; set; } = 5;
    [DataMember(Order = 2), DefaultValue(5)] public int? Limit { get; set; }
    [DataMember(Order = 3, EmitDefaultValue = false)] public string? Note { get; set; }
    [DataMember(Order = 4)] public Access Access { get; set; } = Access.Read | Access.Write;
    [DataMember(Order = 5)] public Point Origin { get; set; } = new(1, 2);
    [DataMember(Order = 6)] public HashSet<string> Seen { get; set; } = [];
}

[Flags] public enum Access : long { None = 0, Read = 1, Write = 2 }

public class Entity
{
    public int Id { get; set; }
    public virtual string Kind { get; set; } = "entity";
    public int Code { get; set; }
}

[DataContract] public class Standalone : Holder<string> { [DataMember(Order = 1)] public int Own { get; set; } }

public class Product : Entity
{
    public override string Kind { get; set; } = "product";
    public new string? Code { get; set; }
    public decimal Price { get; set; }
    public decimal Gross => Price * 2;
    public List<string> Labels { get; } = [];
}

[CollectionDataContract(ItemName = "name")] public class Names : List<string>;

[DataContract] public class Named { [DataMember(Order = 1)] public Names Value { get; set; } = []; }

[Serializable]
public class Legacy
{
    public string? Title { get; set; }
    public DateOnly Day { get; set; }
}
