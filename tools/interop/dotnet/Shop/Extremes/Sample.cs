using System.Runtime.Serialization;
using System.Xml.Serialization;
using MessagePack;
using ProtoBuf;

namespace Shop;

/// <summary>The root of every document of extreme values, named alike for all types.</summary>
[XmlRoot("Sample"), DataContract(Name = "Sample"), MessagePackObject, ProtoContract]
public class Sample<T>
{
    [DataMember, Key(0), ProtoMember(1)] public T Value { get; set; } = default!;
}

public enum Level { Lowest = int.MinValue, Below = -1, None = 0, Above = 1, Highest = int.MaxValue }

[Flags]
public enum Access { None = 0, Read = 1, Write = 2, ReadWrite = Read | Write, Delete = 4, Audit = 1 << 30 }
