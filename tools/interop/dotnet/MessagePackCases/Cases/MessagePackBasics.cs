using Shop;

namespace MessagePackCases;

internal static class MessagePackBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new MessagePackPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new MessagePackPeer(),
        Extremes.LocalDateTimes.EachReadsBackAs(time => time.ToUniversalTime()),
        Extremes.UnspecifiedDateTimes.EachReadsBackAs(time => time.Labelled(DateTimeKind.Utc)));
}
