using System.Xml;
using System.Xml.Serialization;

namespace XmlCases;

public sealed class XmlSerializerPeer(Func<Type, XmlSerializer>? create = null) : XmlPeer("xml-serializer")
{
    public XmlSerializerNamespaces? Namespaces { get; init; }

    public string? DefaultNamespace { get; init; }

    public override object? Settings => DefaultNamespace;

    /// <summary>By default what <c>Serialize(Stream)</c> uses, with the newline pinned.</summary>
    public XmlWriterSettings Writer { get; init; } = new() { Encoding = Utf8, Indent = true, NewLineChars = "\n" };

    public override void Write(Stream output, Type declared, object? value)
    {
        using var writer = XmlWriter.Create(output, Writer);
        Serializer(declared).Serialize(writer, value, Namespaces);
    }

    public override object? Read(Stream input, Type declared) => Serializer(declared).Deserialize(input);

    private XmlSerializer Serializer(Type declared) => create?.Invoke(declared) ?? new(declared, DefaultNamespace);
}
