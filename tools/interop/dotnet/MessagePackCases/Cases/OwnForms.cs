using MessagePack;

namespace MessagePackCases;

[MessagePackObject]
public class Point
{
    [Key(0)] public int X { get; set; }
}

[MessagePackObject]
public class Identified<T>
{
    [Key("$id")] public int Id { get; set; }
    [Key("$value")] public T Value { get; set; } = default!;
}

[MessagePackObject]
public class Reference
{
    [Key("$ref")] public int Id { get; set; }
}

[MessagePackObject]
public class Marked
{
    [Key("kind")] public string Kind { get; set; } = "";
    [Key("r")] public int Radius { get; set; }
}

[MessagePackObject]
public class Sparse
{
    [Key(1)] public string? Label { get; set; }
    [Key(2)] public int Count { get; set; }
}

/// <summary>Polywire's own wire forms, as the ordinary C# types that have the same shape.</summary>
internal static class OwnForms
{
    private static readonly MessagePackPeer Peer = new();

    [Cases]
    private static IEnumerable<Case> Forms() =>
    [
        Peer.Case("own-references", (new Identified<Point> { Id = 1, Value = new() { X = 5 } }, new Reference { Id = 1 })),
        Peer.Case("own-subtype-by-name", ("Disc", new Dictionary<string, int> { ["r"] = 2 })),
        Peer.Case("own-subtype-of-array", new Dictionary<int, int[]> { [3] = [1, 2] }),
        Peer.Case("own-mark-entry", new Marked { Kind = "Ring", Radius = 2 }),
        Peer.Case("own-union-pair", (2, "00112233-4455-6677-8899-aabbccddeeff")),
        Peer.Case("own-missing-members", new Sparse { Count = 3 }),
    ];
}
