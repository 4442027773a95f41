using System.Text.Json.Serialization;
using Shop;

namespace JsonCases;

internal static class SystemTextJsonBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new SystemTextJsonPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        new SystemTextJsonPeer(new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals }),
        Extremes.Stack.ReadsBackReversed());
}
