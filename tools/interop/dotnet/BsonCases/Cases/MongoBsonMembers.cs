using MongoDB.Bson;
using MongoDB.Bson.Serialization.Attributes;
using MongoDB.Bson.Serialization.Options;
using Shop;

namespace BsonCases;

public class Account
{
    [BsonElement("name")] public string Name { get; set; } = "";
    public ObjectId Id { get; set; }
    [BsonRepresentation(BsonType.ObjectId)] public List<string> Friends { get; set; } = [];
    public Badge Badge { get; set; } = new();
    [BsonIgnoreIfNull] public string? Nickname { get; set; }
}

public class Badge
{
    [BsonId] public string Code { get; set; } = "";
    public int Id { get; set; }
}

public class Dictionaries
{
    public Dictionary<string, int> Document { get; set; } = [];
    [BsonDictionaryOptions(DictionaryRepresentation.ArrayOfArrays)] public Dictionary<long, string> Arrays { get; set; } = [];
    [BsonDictionaryOptions(DictionaryRepresentation.ArrayOfDocuments)] public Dictionary<Level, bool> Documents { get; set; } = [];
    [BsonDictionaryOptions(DictionaryRepresentation.ArrayOfDocuments)] public Dictionary<DateTime, int> ByDate { get; set; } = [];
    [BsonRepresentation(BsonType.String)] public Dictionary<string, int> Texts { get; set; } = [];
    [BsonDictionaryOptions(DictionaryRepresentation.ArrayOfArrays)] public List<Dictionary<string, int>> Listed { get; set; } = [];
}

public enum Wide : ulong { Small = 1, Top = ulong.MaxValue }

public enum Unsigned : uint { Top = uint.MaxValue }

public class Representations
{
    [BsonRepresentation(BsonType.String)] public Access EnumText { get; set; } = Access.Read | Access.Delete;
    [BsonRepresentation(BsonType.Int64)] public Level EnumLong { get; set; } = Level.Below;
    public List<Wide> WideEnums { get; set; } = [Wide.Small, Wide.Top];
    public Unsigned UnsignedEnum { get; set; } = Unsigned.Top;
    [BsonRepresentation(BsonType.String)] public int IntText { get; set; } = -7;
    [BsonRepresentation(BsonType.Int64)] public uint UIntLong { get; set; } = uint.MaxValue;
    [BsonRepresentation(BsonType.Int32)] public long LongInt { get; set; } = 7;
    [BsonRepresentation(BsonType.String)] public double DoubleText { get; set; } = 1e21;
    [BsonRepresentation(BsonType.String)] public decimal DecimalText { get; set; } = -12.50m;
    [BsonRepresentation(BsonType.String)] public char CharText { get; set; } = 'é';
    [BsonRepresentation(BsonType.String)] public Guid GuidText { get; set; } = Known.Guid;
    [BsonGuidRepresentation(GuidRepresentation.CSharpLegacy)] public Guid GuidLegacy { get; set; } = Known.Guid;
    [BsonRepresentation(BsonType.String)] public List<DateTime> TimeText { get; set; } = [Known.Time, DateTime.UnixEpoch];
    [BsonRepresentation(BsonType.Int64)] public DateTime TimeTicks { get; set; } = Known.Time;
    [BsonRepresentation(BsonType.Document)] public DateTime TimeDocument { get; set; } = Known.Time;
    [BsonRepresentation(BsonType.Array)] public DateTimeOffset OffsetArray { get; set; } = Known.Offset;
    [BsonRepresentation(BsonType.String)] public List<DateTimeOffset> OffsetText { get; set; } = [Known.Offset, DateTimeOffset.UnixEpoch];
    [BsonRepresentation(BsonType.Int64)] public TimeSpan SpanTicks { get; set; } = new(1, 2, 3, 4);
    [BsonRepresentation(BsonType.String)] public DateOnly DayText { get; set; } = new(2024, 2, 29);
    [BsonRepresentation(BsonType.Int64)] public DateOnly DayTicks { get; set; } = new(2024, 2, 29);
    [BsonRepresentation(BsonType.Document)] public DateOnly DayDocument { get; set; } = new(2024, 2, 29);
    [BsonRepresentation(BsonType.String)] public List<TimeOnly> ClockText { get; set; } = [new(13, 45, 30, 500), TimeOnly.MinValue];
    public (int, string) Tuple { get; set; } = (1, "a");
}

internal static class Known
{
    public static readonly Guid Guid = new("00112233-4455-6677-8899-aabbccddeeff");
    public static readonly DateTime Time = new DateTime(2024, 2, 29, 13, 45, 30, DateTimeKind.Utc).AddTicks(1234567);
    public static readonly DateTimeOffset Offset = new(Time.Ticks, TimeSpan.FromMinutes(345));
}

internal static class MongoBsonMembers
{
    private static readonly MongoBsonPeer Peer = new();

    [Cases]
    private static IEnumerable<Case> Members() =>
    [
        Peer.Case("ids", new Account
        {
            Name = "a",
            Id = ObjectId.Parse("65e08a7a0102030405060708"),
            Friends = ["65e08a7affffffffffffffff"],
            Badge = new() { Code = "gold", Id = 2 },
        }),
        Peer.Case("dictionaries", new Dictionaries
        {
            Document = { ["b"] = 1, ["1"] = 2, ["$a.b"] = 3, ["_bsontype"] = 4 },
            Arrays = { [long.MaxValue] = "max", [0] = "" },
            Documents = { [Level.Above] = true },
            ByDate = { [DateTime.UnixEpoch] = 1 },
            Texts = { ["a"] = 5 },
            Listed = [new() { ["a"] = 6 }],
        }),
        Peer.Case("dictionary-root", new Dictionary<string, int> { ["b"] = 1, ["1"] = 2 }),
        Peer.Case("representations", new Representations()),
        Peer.Case("untyped", new BsonDocument
        {
            { "_id", ObjectId.Parse("65e08a7a0102030405060708") },
            { "numbers", new BsonArray { 1, 2L, 2.5, Decimal128.Parse("-12.50") } },
            { "nested", new BsonDocument { { "at", DateTime.UnixEpoch }, { "none", BsonNull.Value }, { "bytes", new byte[] { 1 } } } },
            { "uuid", new BsonBinaryData(Known.Guid, GuidRepresentation.Standard) },
            { "stamp", new BsonTimestamp(1, 2) },
            { "pattern", new BsonRegularExpression("^a", "ix") },
        }),
    ];

    /// <summary>Polywire's own forms have no C# classes, so the driver states and reads them as plain documents.</summary>
    [Cases]
    private static IEnumerable<Case> OwnForms() =>
    [
        Peer.Case("own-root", BsonDocument.Parse("{ _v: [[1, 7], [2, 7.0]] }")),
        Peer.Case("own-references", BsonDocument.Parse(
            "{ _refId: '1', _version: 2, Items: { _refId: '2', _v: [{ _refId: '3', N: 1 }, { _ref: '3' }] } }")),
        Peer.Case("own-values", BsonDocument.Parse("""
            {
                UInt32: NumberLong(4294967295), UInt64: NumberDecimal('18446744073709551615'),
                Decimal: '0.12345678901234567890123456789012345', Time: '2024-02-29T13:45:30.1234567+02:00'
            }
            """)),
    ];
}
