using System.Xml;
using System.Xml.Linq;

namespace XmlCases;

public abstract class XmlPeer(string name) : Peer(name, "xml")
{
    /// <summary>Free-form XML is compared by expanded names and content: prefixes do not matter.</summary>
    public override object? StandIn(object value) => value switch
    {
        XmlElement element => XElement.Parse(element.OuterXml, LoadOptions.PreserveWhitespace),
        XmlNode node => (node.NamespaceURI, node.LocalName, node.InnerText),
        XElement element => (element.Name.ToString(), Attributes(element), element.Nodes().ToList()),
        XNode node => node.ToString(),
        XmlQualifiedName qualified => qualified.ToString(),
        _ => null,
    };

    private static List<(string, string)> Attributes(XElement element) =>
        [.. element.Attributes().Where(found => !found.IsNamespaceDeclaration).Select(found => (found.Name.ToString(), found.Value))];
}
