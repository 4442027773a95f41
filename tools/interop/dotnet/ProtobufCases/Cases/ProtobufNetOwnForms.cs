using ProtoBuf;
using Shop;

namespace ProtobufCases;

/// <summary>The contract with which protobuf-net reads the forms that Polywire adds, skipping their marks.</summary>
[ProtoContract]
public class OwnForms
{
    [ProtoMember(1)] public List<int>? Empty { get; set; }
    [ProtoMember(2)] public string? Null { get; set; }
    [ProtoMember(3)] public List<int> WithoutNulls { get; set; } = [];
    [ProtoMember(4)] public List<Sample<List<int>>> Nested { get; set; } = [];
    [ProtoMember(5), CompatibilityLevel(CompatibilityLevel.Level240)] public DateTime Instant { get; set; }
    [ProtoMember(6)] public Choice Union { get; set; } = new();
    [ProtoMember(7)] public string Named { get; set; } = "";
    [ProtoMember(8)] public Choice Dynamic { get; set; } = new();
    [ProtoMember(9)] public Sample<int> Identified { get; set; } = new();
}

[ProtoContract]
public class Choice
{
    [ProtoMember(1)] public int? Number { get; set; }
    [ProtoMember(3)] public string? Text { get; set; }
}

internal static class ProtobufNetOwnForms
{
    [Cases]
    private static IEnumerable<Case> Forms() =>
    [
        new ProtobufNetPeer().Case("own-forms", new OwnForms
        {
            WithoutNulls = [1, 2], Nested = [new() { Value = [1, 2] }, new() { Value = [3] }],
            Instant = new(2024, 2, 29, 8, 0, 0, DateTimeKind.Utc), Union = { Number = 0 }, Named = "on", Dynamic = { Text = "x" },
            Identified = { Value = 7 },
        }),
    ];
}
