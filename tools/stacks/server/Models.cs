using System.Text.Json;
using System.Text.Json.Serialization;

namespace Shop;

public class Order
{
    public required long Id { get; set; }
    public Guid Key { get; set; }
    public decimal Total { get; set; }
    public decimal? Discount { get; set; }
    public DateTimeOffset Placed { get; set; }
    public DateTime? Shipped { get; set; }
    public Status Status { get; set; }
    public Status? Before { get; set; }
    public Priority Priority { get; set; }
    public Extras Extras { get; set; }
    public string? Note { get; set; }
    public List<Line> Lines { get; set; } = [];
    public required Payment Payment { get; set; }
    public Payment? Refund { get; set; }
    public Delivery? Delivery { get; set; }
    public Dictionary<string, decimal> Taxes { get; set; } = [];
    public Order? Replaces { get; set; }
    public Details? Details { get; set; }
    public int LineCount => Lines.Count;
#if NEXT
    public string Memo { get; set; } = NextVersion.Marker;
#endif
}

public record Line(string Sku, int Quantity, decimal Price, string? Gift = null);

public class Details
{
    public byte Floor { get; set; }
    public short Offset { get; set; }
    public uint Visits { get; set; }
    public ulong Hash { get; set; }
    public float Ratio { get; set; }
    public double Weight { get; set; }
    public char Grade { get; set; }
    public DateOnly Day { get; set; }
    public TimeOnly Opens { get; set; }
    public TimeSpan Window { get; set; }
    public DateTime Local { get; set; }
    public byte[] Signature { get; set; } = [];
    public Uri? Link { get; set; }
    public HashSet<string> Tags { get; set; } = [];
    public List<int?> Readings { get; set; } = [];
    public Dictionary<int, Line> ByShelf { get; set; } = [];
    public Dictionary<Status, int> ByStatus { get; set; } = [];
    public Rights Rights { get; set; }
    public JsonElement Raw { get; set; }
    public object? Anything { get; set; }
}

[JsonConverter(typeof(JsonStringEnumConverter<Status>))]
public enum Status { Open, Paid, [JsonStringEnumMemberName("on-hold")] OnHold }

public enum Priority { Low, Normal, High = 5 }

[Flags]
public enum Extras { None = 0, Wrapped = 1, Insured = 2 }

[Flags, JsonConverter(typeof(JsonStringEnumConverter<Rights>))]
public enum Rights { None = 0, Read = 1, Write = 2 }

[JsonDerivedType(typeof(Card), "card"), JsonDerivedType(typeof(Transfer), "transfer")]
public abstract class Payment
{
    public decimal Amount { get; set; }
}

public class Card : Payment
{
    public string Last4 { get; set; } = "";
#if NEXT
    public string Issuer { get; set; } = NextVersion.Marker;
#endif
}

public class Transfer : Payment
{
    public string Iban { get; set; } = "";
}

/// <summary>A base with instances of its own, and numbers as tags.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Courier), 1), JsonDerivedType(typeof(Express), 2)]
public class Delivery
{
    public string City { get; set; } = "";
}

public class Courier : Delivery
{
    public string Company { get; set; } = "";
}

public class Express : Courier
{
    public int Hours { get; set; }
}

public record Page<T>(List<T> Items, long Count);
