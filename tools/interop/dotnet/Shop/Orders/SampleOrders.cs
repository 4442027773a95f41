namespace Shop;

public static class SampleOrders
{
    /// <summary>Dates stop at milliseconds, which every peer holds.</summary>
    public static OrderBook Create() => new()
    {
        Orders =
        [
            new()
            {
                Id = new("0f8fad5b-d9cb-469f-a165-70867728950e"),
                Number = 9007199254740993,
                Customer = "Café Größe & Søn",
                Status = OrderStatus.Shipped,
                PlacedAt = new(2024, 2, 29, 13, 45, 30, 123, DateTimeKind.Utc),
                ShippedAt = new(2024, 3, 1, 8, 0, 0, DateTimeKind.Utc),
                Payment = new CardPayment { Amount = 64.70m, Currency = "EUR", Network = "Visa", LastDigits = "0042" },
                Delivery = new Courier { Address = "Hauptstraße 5, Köln", Fee = 4.90m },
                Lines =
                [
                    new() { Sku = "007", Title = "Crème brûlée set", Quantity = 2, UnitPrice = 12.50m, Tags = ["kitchen", "gift"] },
                    new() { Sku = "T-200", Title = "Teapot <1 l>", Quantity = 1, UnitPrice = 34.80m },
                ],
                Note = "Ring twice 🔔",
            },
            new()
            {
                Id = new("7c9e6679-7425-40de-944b-e07fc1f90ae7"),
                Number = 1002,
                Customer = "東京書房",
                Status = OrderStatus.Paid,
                PlacedAt = new(2024, 12, 31, 23, 59, 59, DateTimeKind.Utc),
                Payment = new InstallmentPayment
                {
                    Amount = 1200.00m, Currency = "USD", Network = "JCB", LastDigits = "9001", Months = 12, InterestRate = 0.035,
                },
                Delivery = new Pickup { Store = "渋谷", Locker = 17 },
                Lines = [new() { Sku = "P-9", Title = "万年筆", Quantity = 3, UnitPrice = 400.00m, Tags = ["文具"] }],
            },
            new()
            {
                Id = new("c56a4180-65aa-42ec-a945-5fd21dec0538"),
                Number = 1003,
                Customer = "Βιβλιοπωλείο Ωμέγα",
                Status = OrderStatus.Placed,
                PlacedAt = new(2025, 1, 15, 9, 30, 0, 500, DateTimeKind.Utc),
                Payment = new BankTransfer { Amount = 37.500m, Currency = "EUR", Iban = "GR0000000000000000000000001", Instant = true },
                Delivery = new Pickup { Store = "Αθήνα", Locker = 0 },
                Lines = [new() { Sku = "E-1", Title = "Envelope", Quantity = 300, UnitPrice = 0.125m, Tags = ["paper", "bulk"] }],
            },
        ],
    };
}
