using Shop;

namespace XmlCases;

internal static class DataContractBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new DataContractPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(new DataContractPeer());
}
