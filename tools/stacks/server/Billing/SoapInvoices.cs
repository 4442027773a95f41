using System.Runtime.Serialization;
using System.ServiceModel;

namespace Shop.Billing;

[ServiceContract(Name = "Invoices", Namespace = "urn:shop")]
public interface ISoapInvoices
{
    [OperationContract, FaultContract(typeof(UnknownInvoice))]
    Invoice Find(long id);

    [OperationContract]
    Invoice Settle(Invoice invoice);
}

[DataContract]
public class UnknownInvoice
{
    [DataMember] public long Id { get; set; }
#if NEXT
    [DataMember] public string Advice { get; set; } = NextVersion.Marker;
#endif
}

class SoapInvoices : ISoapInvoices
{
    public Invoice Find(long id) =>
        Ledger.Find(id) ?? throw new FaultException<UnknownInvoice>(new() { Id = id }, $"There is no invoice {id}");

    public Invoice Settle(Invoice invoice) => Ledger.Settle(invoice);
}
