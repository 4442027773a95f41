using System.ComponentModel;
using ProtoBuf;
using Shop;

namespace ProtobufCases;

[ProtoContract]
public class Formats
{
    [ProtoMember(1, DataFormat = DataFormat.ZigZag)] public int ZigZag32 { get; set; }
    [ProtoMember(2, DataFormat = DataFormat.ZigZag)] public List<long> ZigZag64 { get; set; } = [];
    [ProtoMember(3, DataFormat = DataFormat.FixedSize)] public short Fixed16 { get; set; }
    [ProtoMember(4, DataFormat = DataFormat.FixedSize)] public uint Fixed32 { get; set; }
    [ProtoMember(5, DataFormat = DataFormat.FixedSize)] public long Signed64 { get; set; }
    [ProtoMember(6, DataFormat = DataFormat.FixedSize)] public ulong Fixed64 { get; set; }
    [ProtoMember(7, DataFormat = DataFormat.FixedSize)] public DateTime Ticks { get; set; }
    [ProtoMember(8, DataFormat = DataFormat.FixedSize)] public TimeSpan Span { get; set; }
    [ProtoMember(9, DataFormat = DataFormat.Group)] public Sample<int>? Group { get; set; }
    [ProtoMember(10, DataFormat = DataFormat.Group)] public List<Sample<int>> Groups { get; set; } = [];
    [ProtoMember(11, DataFormat = DataFormat.Group)] public decimal Price { get; set; }
    [ProtoMember(12, DataFormat = DataFormat.Group)] public Dictionary<int, int> Entries { get; set; } = [];

    [ProtoMember(13), ProtoMap(KeyFormat = DataFormat.ZigZag, ValueFormat = DataFormat.FixedSize)]
    public Dictionary<int, long> Map { get; set; } = [];
}

[ProtoContract]
public class Packed
{
    [ProtoMember(1, IsPacked = true)] public List<int> None { get; set; } = [];
    [ProtoMember(2, IsPacked = true)] public List<int> One { get; set; } = [];
    [ProtoMember(3, IsPacked = true)] public List<double> Doubles { get; set; } = [];
    [ProtoMember(4, IsPacked = true, DataFormat = DataFormat.ZigZag)] public long[] ZigZag { get; set; } = [];
    [ProtoMember(5, IsPacked = true)] public List<Level> Enums { get; set; } = [];
    [ProtoMember(6, IsPacked = true)] public List<string> Strings { get; set; } = [];
    [ProtoMember(7, IsPacked = true)] public List<DateOnly> Days { get; set; } = [];
    [ProtoMember(8, IsPacked = true)] public HashSet<bool> Set { get; set; } = [];
}

[ProtoContract]
public class Zeros
{
    [ProtoMember(1)] public int Number { get; set; }
    [ProtoMember(2)] public bool Flag { get; set; }
    [ProtoMember(3)] public string Text { get; set; } = "";
    [ProtoMember(4)] public byte[] Bytes { get; set; } = [];
    [ProtoMember(5)] public char Char { get; set; }
    [ProtoMember(6)] public Level Level { get; set; }
    [ProtoMember(7)] public decimal Price { get; set; }
    [ProtoMember(8)] public Guid Id { get; set; }
    [ProtoMember(9)] public TimeSpan Span { get; set; }
    [ProtoMember(10)] public DateTime Time { get; set; }
    [ProtoMember(11)] public DateOnly Day { get; set; }
    [ProtoMember(12)] public TimeOnly Clock { get; set; }
    [ProtoMember(13)] public int? Nullable { get; set; } = 0;
    [ProtoMember(14, IsRequired = true)] public int Required { get; set; }
    [ProtoMember(15), DefaultValue(5)] public int AtDefault { get; set; } = 5;
    [ProtoMember(16), DefaultValue(true)] public bool OffDefault { get; set; } = true;
    [ProtoMember(17), DefaultValue("x")] public string Name { get; set; } = "x";
    [ProtoMember(18, IsRequired = true), DefaultValue(5)] public int RequiredDefault { get; set; } = 5;
}

[ProtoContract]
public class Wrapped
{
    [ProtoMember(1), NullWrappedValue] public int? Null { get; set; }
    [ProtoMember(2), NullWrappedValue] public int? Zero { get; set; }
    [ProtoMember(3), NullWrappedValue] public string? Text { get; set; }
    [ProtoMember(4), NullWrappedValue] public List<int?> Items { get; set; } = [];
    [ProtoMember(5), NullWrappedValue(AsGroup = true)] public List<Sample<int>?> Objects { get; set; } = [];
    [ProtoMember(6), NullWrappedValue] public Dictionary<int, string?> Values { get; set; } = [];
    [ProtoMember(7), NullWrappedCollection] public List<int>? Missing { get; set; }
    [ProtoMember(8), NullWrappedCollection] public List<int>? Empty { get; set; }
    [ProtoMember(9), NullWrappedCollection(AsGroup = true)] public Dictionary<int, int>? Map { get; set; }
    [ProtoMember(10), NullWrappedCollection, NullWrappedValue] public List<int?>? Both { get; set; }
}

[ProtoContract]
public class Maps
{
    [ProtoMember(1)] public Dictionary<Level, Level> Enums { get; set; } = [];
    [ProtoMember(2)] public Dictionary<Guid, decimal> Guids { get; set; } = [];
    [ProtoMember(3)] public Dictionary<DateOnly, double> Days { get; set; } = [];
    [ProtoMember(4)] public Dictionary<bool, Sample<int>> Objects { get; set; } = [];
    [ProtoMember(5)] public Dictionary<int, List<int>> Numbers { get; set; } = [];
    [ProtoMember(6)] public Dictionary<int, List<string>> Strings { get; set; } = [];
    [ProtoMember(7)] public Dictionary<string, Dictionary<int, int>> Nested { get; set; } = [];
}

internal static class ProtobufNetFormats
{
    private static readonly ProtobufNetPeer Peer = new();

    [Cases]
    private static IEnumerable<Case> Members() =>
    [
        Peer.Case("formats", new Formats
        {
            ZigZag32 = int.MinValue, ZigZag64 = [long.MinValue, -1, 0, long.MaxValue], Fixed16 = -2, Fixed32 = uint.MaxValue,
            Signed64 = long.MinValue, Fixed64 = ulong.MaxValue, Ticks = new DateTime(1969, 7, 20, 20, 17, 40).AddTicks(1),
            Span = new(-5), Group = new() { Value = 1 }, Groups = [new(), new() { Value = 2 }], Price = -12.50m,
            Entries = { [1] = 2 }, Map = { [-1] = -2, [0] = 0 },
        }),
        Peer.Case("packed", new Packed
        {
            One = [1], Doubles = [0, 1.5], ZigZag = [-1, long.MaxValue], Enums = [Level.Below, Level.None], Strings = ["a", ""],
            Days = [new(1, 1, 1), new(2024, 2, 29)], Set = [true, false],
        }),
        Peer.Case("zeros", new Zeros { OffDefault = false }),
        Peer.Case("null-wrappers", new Wrapped
        {
            Zero = 0, Text = "", Items = [null, 0, 1], Objects = [null, new()], Values = { [1] = "", [2] = "b", [3] = null },
            Empty = [], Map = new() { [1] = 2 }, Both = [null, 0],
        }),
        Peer.Case("maps", new Maps
        {
            Enums = { [Level.None] = Level.None, [Level.Below] = Level.Above }, Guids = { [Guid.Empty] = 0, [Guid.AllBitsSet] = 1.50m },
            Days = { [DateOnly.MinValue] = 0, [new(2024, 2, 29)] = 0.5 }, Objects = { [false] = new(), [true] = new() { Value = 1 } },
            Numbers = { [0] = [], [1] = [1], [2] = [1, 2] }, Strings = { [0] = [], [1] = ["a", ""] },
            Nested = { [""] = [], ["a"] = new() { [0] = 0, [1] = 2 } },
        }),
        Peer.Case("tuples", new Sample<List<(int, string?, List<int>, int?)>> { Value = [(0, "", [1, 2], 0), (-1, null, [3], null)] }),
    ];

    [Cases]
    private static IEnumerable<Case> Roots() =>
    [
        Peer.Case("root-zero", 0),
        Peer.Case("root-string", "é"),
        Peer.Case("root-decimal", -12.50m),
        Peer.Case("root-null", (int?)null),
        Peer.Case("root-numbers", new List<int> { 0, 1, -1 }),
        Peer.Case("root-objects", new List<Sample<int>> { new(), new() { Value = 1 } }),
        Peer.Case("root-map", new Dictionary<string, int> { ["a"] = 0, [""] = 1 }),
        Peer.Case("root-tuple", (0, "", 2)),
    ];
}
