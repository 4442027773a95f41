using Newtonsoft.Json;
using Shop;

namespace JsonCases;

internal static class JsonNetBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new JsonNetPeer(new() { TypeNameHandling = TypeNameHandling.Auto }).Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new JsonNetPeer(),
        // Whole decimals are written with ".0", which changes their scale where there is room for a digit.
        Extremes.Decimals.EachReadsBackAs(number => number.Scale == 0 ? number * 1.0m : number),
        Extremes.Stack.ReadsBackReversed());
}
