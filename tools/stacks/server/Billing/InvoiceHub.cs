using System.Text.Json;
using MessagePack;
using Microsoft.AspNetCore.SignalR;

namespace Shop.Billing;

class InvoiceHub : Hub
{
    public static JsonSerializerOptions Json => new JsonHubProtocolOptions().PayloadSerializerOptions;
    public static MessagePackSerializerOptions MessagePack => new MessagePackHubProtocolOptions().SerializerOptions;

    public Invoice Find(long id) => Ledger.Find(id) ?? throw new HubException($"There is no invoice {id}");

    public Task Settle(Invoice invoice) => Clients.Caller.SendAsync("Settled", Ledger.Settle(invoice));

    public IAsyncEnumerable<long> Ids() => Ledger.All().Select(invoice => invoice.Id).ToAsyncEnumerable();

    public async Task<decimal> Sum(decimal start, IAsyncEnumerable<decimal> amounts) => start + await amounts.SumAsync();

    /// <summary>Asks the caller for a result.</summary>
    public async Task<long> Next(long id) => await Clients.Caller.InvokeAsync<long>("Confirm", id, default) + 1;
}
