using Grpc.Core;
using ProtoBuf.Grpc.Configuration;

namespace Shop.Billing;

[Service("shop.Invoices")]
public interface IGrpcInvoices
{
    Invoice Find(InvoiceQuery query);
    Invoice Settle(Invoice invoice);
    IAsyncEnumerable<Invoice> ListAsync();
}

class GrpcInvoices : IGrpcInvoices
{
    public Invoice Find(InvoiceQuery query) =>
        Ledger.Find(query.Id) ?? throw new RpcException(new(StatusCode.NotFound, $"There is no invoice {query.Id}"));

    public Invoice Settle(Invoice invoice) => Ledger.Settle(invoice);

    public IAsyncEnumerable<Invoice> ListAsync() => Ledger.All().ToAsyncEnumerable();
}
