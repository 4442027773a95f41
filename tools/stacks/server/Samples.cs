using System.Text.Json;

namespace Shop;

static class Samples
{
    public static List<Order> Orders() => [Full(), Small(), new() { Id = 3, Payment = new Card(), Delivery = new() { City = "Graz" } }];

    static Order Small() => new() { Id = 2, Total = 0.10m, Payment = new Transfer { Amount = 0.10m, Iban = "DE02" } };

    static Order Full() => new()
    {
        Id = 9007199254740993,
        Key = new("0f8fad5b-d9cb-469f-a165-70867728950e"),
        Total = 79228162514264337593543950.330m,
        Discount = 1.50m,
        Placed = DateTimeOffset.Parse("2026-03-04T05:06:07.1234567+05:45"),
        Shipped = new DateTime(2026, 3, 5, 1, 2, 3, DateTimeKind.Utc).AddTicks(1),
        Status = Status.OnHold,
        Before = Status.Paid,
        Priority = Priority.High,
        Extras = Extras.Wrapped | Extras.Insured,
        Note = "Grüße <3",
        Lines = [new("A-1", 2, 19.90m), new("B-2", 1, 0.1m, "Ada")],
        Payment = new Card { Amount = 12.50m, Last4 = "4242" },
        Refund = new Transfer { Amount = 1m, Iban = "NL91" },
        Delivery = new Express { City = "Köln", Company = "Swift", Hours = 4 },
        Taxes = new() { ["VAT"] = 0.190m },
        Replaces = Small(),
        Details = new()
        {
            Floor = 255,
            Offset = -32768,
            Visits = uint.MaxValue,
            Hash = ulong.MaxValue,
            Ratio = 0.1f,
            Weight = 1e-7,
            Grade = 'A',
            Day = new(2026, 3, 4),
            Opens = new(8, 30, 0, 250),
            Window = new(1, 2, 3, 4, 500),
            Local = new(2026, 3, 4, 5, 6, 7),
            Signature = [0, 255, 16],
            Link = new("https://example.com/a?b=c"),
            Tags = ["new", "gift"],
            Readings = [1, null],
            ByShelf = new() { [7] = new("C-3", 1, 5m) },
            ByStatus = new() { [Status.Paid] = 1 },
            Rights = Rights.Read | Rights.Write,
            Raw = JsonElement.Parse("""{"a":[9007199254740993,null]}"""),
            Anything = "text",
        },
    };
}
