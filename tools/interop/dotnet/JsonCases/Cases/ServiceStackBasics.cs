using Shop;

namespace JsonCases;

internal static class ServiceStackBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new ServiceStackPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new ServiceStackPeer(),
        Extremes.Bytes.EachReadsBackAs(bytes => bytes.Length == 0 ? null! : bytes),
        // The last tick of a distant day is rounded up into the next day, which for the maximum cannot be read.
        Extremes.UtcDateTimes.Without(time => time.Year == 9999).EachReadsBackAs(time => time.WholeMilliseconds()),
        Extremes.LocalDateTimes.Without(time => time.Year == 9999).EachReadsBackAs(time => time.WholeMilliseconds()),
        Extremes.UnspecifiedDateTimes
            .Without(time => time.Year is 1 or 9999)
            .EachReadsBackAs(time => time.WholeMilliseconds().Labelled(DateTimeKind.Local)),
        Extremes.DateTimeOffsets.Without(time => time.Year == 9999).EachReadsBackAs(time => time.WholeMilliseconds()),
        // A null list in a list is written as nothing, which is not JSON.
        Extremes.Lists.Without(list => list is null),
        Extremes.Stack.ReadsBackReversed(),
        // An empty key makes the whole dictionary read as null.
        Extremes.StringKeys with { Value = Extremes.StringKeys.Value.Where(entry => entry.Key != "").ToDictionary() });
}
