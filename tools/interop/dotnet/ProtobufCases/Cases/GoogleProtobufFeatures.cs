using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using ProtobufCases.Generated;
using Shop;

namespace ProtobufCases;

internal static class GoogleProtobufFeatures
{
    private static readonly GoogleProtobufPeer Peer = new();

    [Cases]
    private static IEnumerable<Case> Features() =>
    [
        Peer.Case("zeros", new Singles { Present = 0, Count = 0 }),
        Peer.Case("singles", new Singles
        {
            Number = -1, Zigzag = long.MinValue, Unsigned = uint.MaxValue, Signed = -2, Real = 0.5, Flag = true, Text = "é😀",
            Blob = ByteString.CopyFrom(0, 255), Colour = (Colour)7, Leaf = new(), Absent = "", Other = new() { Value = 1 }, Last = 1,
        }),
        Peer.Case("collections", new Collections
        {
            One = { -1 }, Several = { 0, ulong.MaxValue }, Colours = { Colour.None, (Colour)(-3) }, Unpacked = { 0, 1 },
            Leaves = { new Leaf(), new Leaf { Value = 1 } }, Texts = { [""] = "", ["a"] = "b" },
            Coloured = { [0] = Colour.None, [-1] = Colour.Red }, Objects = { [false] = new Leaf() },
            Blobs = { [0] = ByteString.Empty, [1] = ByteString.CopyFrom(1) },
        }),
        Peer.Case("well-known", new WellKnown
        {
            Times = { Extremes.UtcDateTimes.Value.Select(Timestamp.FromDateTime) },
            Spans = { new TimeSpan(-15_000_001).ToDuration(), new TimeSpan(1).ToDuration() },
            ZeroSpan = new(), Zero = 0, Text = "", Numbers = { 0, -1 }, Values = { ["a"] = 0, ["b"] = 1 },
            Json = Value.Parser.ParseJson("""{"a":[0,1.5,"",false,null],"b":{}}"""),
        }),
    ];
}
