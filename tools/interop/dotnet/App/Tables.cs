using System.Data;
using System.Runtime.Serialization;

// Types that write themselves.
namespace App.Tables;

[DataContract]
public class Report
{
    [DataMember(Order = 1)] public DataSet? Data { get; set; }

    public static Report Sample
    {
        get
        {
            var data = new DataSet("Notes");
            var table = data.Tables.Add("Note");
            table.Columns.Add("Text");
            table.Rows.Add(" ");
            table.Rows.Add("old");
            data.AcceptChanges();
            table.Rows[1][0] = "new";
            return new() { Data = data };
        }
    }
}

[DataContract, KnownType(typeof(ArgumentException)), KnownType(typeof(Exception))]
public class Failure
{
    [DataMember(Order = 1)] public OutOfStock? Error { get; set; }

    public static Failure Sample => new() { Error = new("None left", new ArgumentException("Too many", "count", new Exception("Counted"))) { Sku = "A1" } };
}

#pragma warning disable SYSLIB0051, CS0672 // Data contracts still use these members.
[Serializable]
public class OutOfStock : Exception
{
    public OutOfStock(string message, Exception? cause) : base(message, cause) { }

    protected OutOfStock(SerializationInfo info, StreamingContext context) : base(info, context) => Sku = info.GetString("Sku");

    public string? Sku { get; set; }

    public override void GetObjectData(SerializationInfo info, StreamingContext context)
    {
        base.GetObjectData(info, context);
        info.AddValue("Sku", Sku);
    }
}
