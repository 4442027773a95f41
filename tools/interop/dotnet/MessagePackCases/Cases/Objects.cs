using MessagePack;
using MessagePack.Resolvers;
using Shop;

namespace MessagePackCases;

[MessagePackObject]
public class Gapped
{
    [Key(17)] public string Last { get; set; } = "";
    [Key(1)] public int First { get; set; }
    [Key(4)] public string? Middle { get; set; }
}

[MessagePackObject]
public class Named
{
    [Key("Id")] public int Id { get; set; }
    [Key("größe")] public double Size { get; set; }
    [Key("Note")] public string? Note { get; set; }
}

[MessagePackObject]
public class NamedChild : Named
{
    [Key("Checks")] public List<bool> Checks { get; set; } = [];
}

[Union(0, typeof(Ping)), Union(300, typeof(Text)), Union(-1, typeof(Batch))]
public interface IMessage;

[MessagePackObject]
public class Ping : IMessage;

[MessagePackObject]
public class Text : IMessage
{
    [Key("body")] public string Body { get; set; } = "";
}

[MessagePackObject]
public class Batch : IMessage
{
    [Key(0)] public List<IMessage?> Items { get; set; } = [];
}

public class Contractless
{
    public string Name { get; set; } = "";
    public int Age { get; set; }
}

internal static class Objects
{
    private static readonly MessagePackPeer Peer = new();

    [Cases]
    private static IEnumerable<Case> Layouts() =>
    [
        Peer.Case("key-gaps", new Gapped { First = 1, Last = "z" }),
        Peer.Case("string-keys", new NamedChild { Id = 7, Size = 2, Checks = [true] }),
        Peer.Case<IMessage>("union", new Batch { Items = [new Ping(), null, new Text { Body = "hi" }, new Batch()] }),
        new MessagePackPeer(ContractlessStandardResolver.Options).Case("contractless", new Contractless { Name = "Zoë", Age = 30 }),
    ];

    [Cases]
    private static IEnumerable<Case> Collections() =>
    [
        Peer.Case("map-keys", (
            new Dictionary<Guid, int> { [new("00112233-4455-6677-8899-aabbccddeeff")] = 1 },
            new Dictionary<Level, int> { [Level.Below] = 2 },
            new Dictionary<DateTime, int> { [DateTime.UnixEpoch.AddSeconds(1)] = 3 },
            new Dictionary<bool, int> { [true] = 4 },
            new Dictionary<double, int> { [0.5] = 5 },
            new Dictionary<char, int> { ['é'] = 6 })),
        Peer.Case("queue-and-pair", (new Queue<int>([1, 2]), KeyValuePair.Create("a", 1), new[,] { { 1, 2, 3 }, { 4, 5, 6 } })),
        Peer.Case("header-sizes", (
            new[] { 15, 16 }.Select(count => Enumerable.Range(0, count).ToList()).ToList(),
            new[] { 15, 16 }.Select(count => Enumerable.Range(0, count).ToDictionary(key => key, _ => true)).ToList(),
            new[] { 31, 32, 255, 256 }.Select(count => new string('a', count)).ToList(),
            new[] { 10, 11, 85, 86 }.Select(count => new string('€', count)).ToList())),
        Peer.Case("timestamp-sizes", new[] { 0, uint.MaxValue, 1L << 32, (1L << 34) - 1, 1L << 34, -1 }
            .SelectMany(seconds => new[] { 0, 9_999_999 }.Select(ticks => DateTime.UnixEpoch.AddTicks(seconds * 10_000_000 + ticks)))
            .ToList()),
        Peer.Case("object-members", new List<object?> { 1, (byte)2, 3L, "four", 5.5, true, null }),
        Peer.Case("free-form", new Dictionary<string, object?> { ["big"] = 1L, ["half"] = 0.5, ["at"] = DateTime.UnixEpoch.AddTicks(1), ["list"] = new object?[] { "a", null } }),
    ];
}
