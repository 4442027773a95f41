using ProtoBuf;
using Shop;

namespace ProtobufCases;

[ProtoContract]
public class Leveled
{
    [ProtoMember(1)] public List<DateTime> Times { get; set; } = Extremes.UtcDateTimes.Value;
    [ProtoMember(2)] public List<TimeSpan> Spans { get; set; } = Extremes.TimeSpans.Value;
    [ProtoMember(3)] public List<Guid> Guids { get; set; } = Extremes.Guids.Value;
    [ProtoMember(4)] public List<decimal> Decimals { get; set; } = Extremes.Decimals.Value;

    [ProtoBeforeDeserialization]
    private void Clear() => (Times, Spans, Guids, Decimals) = ([], [], [], []);
}

[ProtoContract, ProtoInclude(10, typeof(InheritedLevel)), CompatibilityLevel(CompatibilityLevel.Level300)]
public class MixedLevels
{
    [ProtoMember(1)] public decimal Text { get; set; }
    [ProtoMember(2), CompatibilityLevel(CompatibilityLevel.Level200)] public decimal Parts { get; set; }
    [ProtoMember(3, DataFormat = DataFormat.FixedSize)] public Guid Bytes { get; set; }
    [ProtoMember(4)] public Sample<decimal> Inner { get; set; } = new();
    [ProtoMember(5)] public Dictionary<Guid, TimeSpan> Map { get; set; } = [];
}

[ProtoContract]
public class InheritedLevel : MixedLevels
{
    [ProtoMember(1)] public decimal More { get; set; }
}

internal static class ProtobufNetLevels
{
    private static readonly Guid Id = new("00112233-4455-6677-8899-aabbccddeeff");

    private static ProtobufNetPeer At(CompatibilityLevel level) => new(model => model.DefaultCompatibilityLevel = level);

    private static Sample<List<DateTime>> Kinds(Func<DateTime, DateTime> change) => new()
    {
        Value = [.. Enum.GetValues<DateTimeKind>().Select(kind => change(new DateTime(2024, 2, 29, 13, 45, 30, kind)))],
    };

    // protobuf-net reads a Timestamp of zero seconds as the least date, also when it wrote it.
    private static Leveled WithoutEpoch() => new()
    {
        Times = [.. Extremes.UtcDateTimes.Value.Select(time => time == DateTime.UnixEpoch ? DateTime.MinValue.Labelled(time.Kind) : time)],
    };

    [Cases]
    private static IEnumerable<Case> Levels() =>
    [
        At(CompatibilityLevel.Level240).Case("level-240", new Leveled()).ReadsBackAs(WithoutEpoch()),
        At(CompatibilityLevel.Level300).Case("level-300", new Leveled()).ReadsBackAs(WithoutEpoch()),
        At(CompatibilityLevel.Level300).Case("level-root", new List<decimal> { 1.5m }),
        At(CompatibilityLevel.Level240).Case("level-240-kinds", Kinds(time => time))
            .ReadsBackAs(Kinds(time => time.Labelled(DateTimeKind.Utc))),
        new ProtobufNetPeer(model => model.IncludeDateTimeKind = true).Case("date-time-kinds", Kinds(time => time)),
        new ProtobufNetPeer(model => model.IncludeDateTimeKind = true).Case("own-date-time-kinds", Kinds(time => time)),
        new ProtobufNetPeer(model => model.UseImplicitZeroDefaults = false).Case("explicit-zero", new Sample<int>()),
        new ProtobufNetPeer().Case("dates", new Sample<List<DateTime>>
        {
            Value = [DateTime.MinValue, new(1969, 12, 31, 23, 59, 59, 999), new(1970, 1, 1), new(2024, 2, 29, 13, 0, 0), new(2024, 2, 29, 13, 45, 30)],
        }),
        new ProtobufNetPeer().Case<MixedLevels>("level-mixed", new InheritedLevel
        {
            Text = 1.5m, Parts = 2.5m, Bytes = Id, Inner = { Value = 3.5m }, Map = { [Id] = TimeSpan.FromSeconds(1.5) }, More = 4.5m,
        }),
    ];
}
