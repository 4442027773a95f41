using System.Runtime.Serialization;
using System.Xml.Serialization;

namespace XmlCases.Regressions;

public class Grid
{
    [XmlArrayItem("Row", Namespace = "urn:rows")] public List<List<int>> Rows { get; set; } = [];
}

public class Signed
{
    [XmlElement("own_X509Auth file")] public int Certificate { get; set; }
}

[DataContract(Name = "1st")]
public class First;

internal static class Regressions
{
    [Cases]
    private static IEnumerable<Case> All() =>
    [
        new XmlSerializerPeer().Case("inner-list-namespace", new Grid { Rows = [[1, 2]] }),
        new XmlSerializerPeer().Case("underscore-without-escape", new Signed { Certificate = 1 }),
        new DataContractPeer().Case("escaped-type-argument", new Dictionary<int, First> { [1] = new() }),
        new DataContractPeer().Case("stack-of-bytes", new Stack<byte>([1, 2, 255])),
    ];
}
