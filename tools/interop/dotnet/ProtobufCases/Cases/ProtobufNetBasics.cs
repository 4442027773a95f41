using Shop;

namespace ProtobufCases;

internal static class ProtobufNetBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new ProtobufNetPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new ProtobufNetPeer(),
        Extremes.UtcDateTimes.EachReadsBackAs(time => time.Labelled(DateTimeKind.Unspecified)),
        Extremes.LocalDateTimes.EachReadsBackAs(time => time.Labelled(DateTimeKind.Unspecified)),
        Extremes.DateTimeOffsets.Unsupported(),
        Extremes.Nullables.Without(number => number is null),
        Extremes.Lists.Unsupported());
}
