using System.Xml;
using Shop;

namespace XmlCases;

internal static class XmlSerializerBasics
{
    [Cases]
    private static IEnumerable<Case> Orders() => [new XmlSerializerPeer().Case("orders", SampleOrders.Create())];

    [Cases]
    private static IEnumerable<Case> ExtremeValues() => Extremes.For(
        // The default writer would turn a carriage return in text into its own newline.
        new XmlSerializerPeer { Writer = { NewLineHandling = NewLineHandling.Entitize } },
        Extremes.Strings.Without(text => text.Contains('\0')).EachReadsBackAs(text => text == " " ? "" : text),
        Extremes.Lists.EachReadsBackAs(list => list ?? []),
        Extremes.Stack.Unsupported(),
        Extremes.StringKeys.Unsupported(),
        Extremes.IntegerKeys.Unsupported());
}
