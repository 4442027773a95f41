using ProtoBuf;

namespace ProtobufCases;

public static class ProtobufNetStreams
{
    [ProtoContract, ProtoInclude(10, typeof(Alarm))]
    public class Reading
    {
        [ProtoMember(1)] public int Value { get; set; }
    }

    [ProtoContract]
    public class Alarm : Reading
    {
        [ProtoMember(1)] public string Text { get; set; } = "";
    }

    // A short message, an empty one, and one whose length takes two bytes.
    private static List<Reading> Readings() => [new() { Value = 1 }, new(), new Alarm { Value = -2, Text = new('é', 150) }];

    [Cases]
    private static IEnumerable<Case> LengthPrefixes() =>
    [
        new LengthPrefixPeer<Reading>(PrefixStyle.Base128).Case("stream-base128", Readings()),
        new LengthPrefixPeer<Reading>(PrefixStyle.Base128, 20).Case("stream-base128-field", Readings()),
        new LengthPrefixPeer<Reading>(PrefixStyle.Fixed32).Case("stream-fixed32", Readings()),
        new LengthPrefixPeer<Reading>(PrefixStyle.Fixed32BigEndian).Case("stream-fixed32-big-endian", Readings()),
        new LengthPrefixPeer<int>(PrefixStyle.Base128, 1).Case("stream-numbers", new List<int> { 1, 0, 300 }),
        new LengthPrefixPeer<string>(PrefixStyle.Fixed32).Case("stream-strings", new List<string> { "a", "", "é" }),
        new ProtobufNetPeer().Case("stream-list", Readings()),
    ];
}
