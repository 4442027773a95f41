using MongoDB.Bson.Serialization;
using MongoDB.Bson.Serialization.Serializers;
using Shop;

namespace BsonCases;

internal static class MongoBsonBasics
{
    // The driver refuses a Guid without a representation, and Sample has no attribute that gives one.
    static MongoBsonBasics() => BsonClassMap.RegisterClassMap<Sample<List<Guid>>>(map => map
        .MapMember(sample => sample.Value)
        .SetSerializer(new EnumerableInterfaceImplementerSerializer<List<Guid>, Guid>(GuidSerializer.StandardInstance)));

    [Cases]
    private static IEnumerable<Case> Orders() => [new MongoBsonPeer(typeof(Courier), typeof(Pickup)).Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new MongoBsonPeer(),
        Extremes.UInt32s.Without(number => number > int.MaxValue),
        Extremes.UInt64s.Without(number => number > long.MaxValue),
        Extremes.UtcDateTimes.EachReadsBackAs(AsStored),
        Extremes.LocalDateTimes.EachReadsBackAs(AsStored),
        Extremes.UnspecifiedDateTimes.EachReadsBackAs(AsStored),
        // Keys other than strings need a dictionary representation, chosen on the member.
        Extremes.IntegerKeys.Unsupported());

    // The driver keeps the two limits as they are, whatever their kind.
    private static DateTime AsStored(DateTime time) => time == DateTime.MinValue || time == DateTime.MaxValue
        ? time.Labelled(DateTimeKind.Utc)
        : time.ToUniversalTime().WholeMilliseconds();
}
