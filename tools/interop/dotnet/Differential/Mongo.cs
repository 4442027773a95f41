using BsonCases;
using MongoDB.Bson.Serialization;
using MongoDB.Bson.Serialization.Serializers;

namespace Differential;

internal static class Mongo
{
    // The driver refuses a Guid without a representation, and an attribute does not reach every place of one.
    static Mongo() => BsonSerializer.RegisterSerializer(GuidSerializer.StandardInstance);

    public static MongoBsonPeer Peer(params Type[] knownTypes) => new(knownTypes);
}
