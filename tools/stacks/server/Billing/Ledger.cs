namespace Shop.Billing;

/// <summary>What the hub and both services do. Nothing is stored, so the checks do not depend on their order.</summary>
static class Ledger
{
    public static Invoice? Find(long id) => All().Find(invoice => invoice.Id == id);

    /// <summary>Computes the total, so the answer shows that .NET understood each charge.</summary>
    public static Invoice Settle(Invoice invoice)
    {
        invoice.Total = invoice.Charges.Sum(charge => charge is Credit ? -charge.Amount : charge.Amount);
        invoice.Stage = Stage.Settled;
        return invoice;
    }

    public static List<Invoice> All() =>
    [
        new()
        {
            Id = 9007199254740993,
            Total = 1234567890123456.70m,
            Stage = Stage.Sent,
            Issued = new DateTime(2026, 3, 4, 5, 6, 7, DateTimeKind.Utc).AddTicks(1234567),
            Charges = [new Fee { Amount = 1234567890123456.70m, Service = "Hosting" }],
        },
        new() { Id = 2, Issued = DateTime.UnixEpoch },
    ];
}
