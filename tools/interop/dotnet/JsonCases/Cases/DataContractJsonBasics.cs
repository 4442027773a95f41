using Shop;

namespace JsonCases;

internal static class DataContractJsonBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new DataContractJsonPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new DataContractJsonPeer(),
        Extremes.UtcDateTimes.EachReadsBackAs(time => time.WholeMilliseconds()),
        Extremes.LocalDateTimes.EachReadsBackAs(time => time.WholeMilliseconds()),
        Extremes.UnspecifiedDateTimes
            .Without(time => time == DateTime.MinValue)
            .EachReadsBackAs(time => time.WholeMilliseconds().Labelled(DateTimeKind.Local)),
        Extremes.DateTimeOffsets.EachReadsBackAs(time => time.WholeMilliseconds()));
}
