using Harness.Comparison;

namespace Harness;

/// <summary>Marks a static method that returns <c>IEnumerable&lt;Case&gt;</c>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class CasesAttribute : Attribute;

public sealed record Case(Peer Peer, string Name, Type Declared, object? Value)
{
    private object? Expected { get; init; } = Value;

    /// <summary>Generic subtypes, which nothing in the declared type may lead to.</summary>
    public Type[] Related { get; init; } = [];

    /// <summary>The document's path below a folder of documents.</summary>
    public string File => $"{Peer.Name}/{Name}.{Peer.Extension}";

    /// <summary>States what comes back where the serializer itself does not preserve the value.</summary>
    public Case ReadsBackAs(object? expected) => this with { Expected = expected };

    public byte[] Write()
    {
        using var output = new MemoryStream();
        Peer.Write(output, Declared, Value);
        return output.ToArray();
    }

    /// <summary>Reads a document and describes its first difference from the expected value, if it has one.</summary>
    public string? Check(byte[] document) =>
        DeepComparer.FirstDifference(Expected, Peer.Read(new MemoryStream(document), Declared), Peer.StandIn);
}
