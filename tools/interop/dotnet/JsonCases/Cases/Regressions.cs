using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace JsonCases.Regressions;

[DataContract, KnownType(typeof(Bare))]
public class Parcel;

[DataContract(Namespace = "")]
public class Bare : Parcel;

[DataContract]
public class Journal
{
    [DataMember] public DateTimeOffset At { get; set; }
    [DataMember] public Dictionary<string, int> Counts { get; set; } = [];
    [DataMember] public Stack<int> Undo { get; set; } = [];
}

public class Shoe
{
    public int GrößeInZoll { get; set; }
}

[JsonDerivedType(typeof(Labelled<string>), "Labelled")]
public class Slot<T>
{
    public T? Content { get; set; }
}

public class Labelled<TLabel> : Slot<int>
{
    public TLabel? Label { get; set; }
}

internal static class Regressions
{
    [Cases]
    private static IEnumerable<Case> All() =>
    [
        new DataContractJsonPeer().Case<Parcel>("empty-contract-namespace", new Bare()),
        new DataContractJsonPeer(new() { EmitTypeInformation = EmitTypeInformation.Always }).Case("marked-framework-types", new Journal
        {
            At = new(2024, 2, 29, 13, 45, 30, TimeSpan.FromHours(1)), Counts = { ["a"] = 1 }, Undo = new([1, 2]),
        }),
        new SystemTextJsonPeer(new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper })
            .Case("upper-case-sharp-s", new Shoe { GrößeInZoll = 9 }),
        new SystemTextJsonPeer().Case<Slot<int>>("generic-subtype-of-closed-base", new Labelled<string> { Content = 1, Label = "a" }),
        new JsonNetPeer(new() { DateFormatHandling = Newtonsoft.Json.DateFormatHandling.MicrosoftDateFormat })
            .Case("microsoft-date-keys", new Dictionary<DateTime, int> { [DateTime.UnixEpoch.AddSeconds(1)] = 1 }),
    ];
}
