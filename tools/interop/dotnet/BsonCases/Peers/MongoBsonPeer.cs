using MongoDB.Bson;
using MongoDB.Bson.IO;
using MongoDB.Bson.Serialization;

namespace BsonCases;

/// <summary>The driver's settings are process-wide, so a case configures it through attributes or its own class maps.</summary>
public sealed class MongoBsonPeer : Peer
{
    /// <param name="knownTypes">Classes that no <c>BsonKnownTypes</c> can name, such as those behind an interface.</param>
    public MongoBsonPeer(params Type[] knownTypes) : base("mongodb-bson", "bson")
    {
        foreach (var type in knownTypes) BsonClassMap.LookupClassMap(type);
    }

    public override void Write(Stream output, Type declared, object? value)
    {
        using var writer = new BsonBinaryWriter(output);
        BsonSerializer.Serialize(writer, declared, value);
    }

    public override object? Read(Stream input, Type declared) => BsonSerializer.Deserialize(input, declared);

    public override object? StandIn(object value) => value is BsonValue bson ? new BsonDocument("value", bson).ToBson() : null;
}
