using Drawing;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

namespace JsonCases;

internal static class JsonNetFeatures
{
    private static JsonNetPeer Peer(TypeNameHandling names, PreserveReferencesHandling references = default) =>
        new(new() { TypeNameHandling = names, PreserveReferencesHandling = references, ReferenceLoopHandling = ReferenceLoopHandling.Serialize });

    private static List<object> Objects() =>
    [
        "a", 1L, 2.0, true, Samples.Circle(), new Box<Circle> { Content = Samples.Circle() }, new Box<int> { Content = 3 },
        new List<int> { 4 }, new[] { "b" }, new Dictionary<string, Shape> { ["k"] = Samples.Circle() }, new byte[] { 5 },
    ];

    [Cases]
    private static IEnumerable<Case> TypeNames() =>
        new[] { TypeNameHandling.Auto, TypeNameHandling.Objects, TypeNameHandling.All }.SelectMany(names => new[]
        {
            Peer(names).Case($"subtypes-{names}".ToLowerInvariant(), Samples.Shapes()),
            Peer(names).Case($"collections-{names}".ToLowerInvariant(), Samples.Album()),
        });

    [Cases]
    private static IEnumerable<Case> ObjectMembers() =>
    [
        Peer(TypeNameHandling.Auto).Case("object-members", Objects()),
        new JsonNetPeer(new() { TypeNameHandling = TypeNameHandling.All, TypeNameAssemblyFormatHandling = TypeNameAssemblyFormatHandling.Full })
            .Case("full-assembly-names", Objects()),
        Peer(TypeNameHandling.Auto).Case("mscorlib", Objects()),
    ];

    [Cases]
    private static IEnumerable<Case> References() =>
    [
        Peer(TypeNameHandling.Auto, PreserveReferencesHandling.Objects).Case("references-objects", Samples.Graph(shareCollections: false)),
        Peer(TypeNameHandling.Auto, PreserveReferencesHandling.All).Case("references-all", Samples.Graph()),
        Peer(TypeNameHandling.All, PreserveReferencesHandling.All).Case("references-and-names", Samples.Graph()),
    ];

    [Cases]
    private static IEnumerable<Case> Settings() =>
    [
        new JsonNetPeer(new() { Converters = { new StringEnumConverter() } }).Case("string-enums", Samples.Style()),
        new JsonNetPeer(new() { FloatFormatHandling = FloatFormatHandling.Symbol })
            .Case<List<double>>("bare-non-finite", [double.NegativeInfinity, double.PositiveInfinity, double.NaN]),
        new JsonNetPeer().Case("dictionary-keys", Samples.Keys()),
        new JsonNetPeer(new() { DateFormatHandling = DateFormatHandling.MicrosoftDateFormat }).Case("microsoft-dates", new Times
        {
            Utc = new(1969, 7, 20, 20, 17, 40, 5, DateTimeKind.Utc),
            Local = new(2024, 2, 29, 13, 45, 30, DateTimeKind.Local),
            Offset = new(2024, 2, 29, 13, 45, 30, TimeSpan.FromMinutes(-210)),
        }),
    ];
}
