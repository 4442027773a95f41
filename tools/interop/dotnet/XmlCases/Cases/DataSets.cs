using System.Data;

namespace XmlCases.DataSets;

/// <summary>A DataSet's own XML. Only a document that has its schema can be read without the tables.</summary>
internal sealed class DataSetPeer(XmlWriteMode mode) : XmlPeer("xml-serializer")
{
    public override void Write(Stream output, Type declared, object? value) => ((DataSet)value!).WriteXml(output, mode);

    public override object? Read(Stream input, Type declared)
    {
        var data = mode == XmlWriteMode.WriteSchema ? new() : DataSets.Empty();
        data.ReadXml(input);
        return data;
    }
}

internal static class DataSets
{
    [Cases]
    private static IEnumerable<Case> All() =>
    [
        new DataSetPeer(XmlWriteMode.WriteSchema).Case("data-set-with-schema", Filled()),
        new DataSetPeer(XmlWriteMode.DiffGram).Case("data-set-diffgram", Changed()),
        new XmlSerializerPeer().Case("data-set-serialized", Changed()),
    ];

    public static DataSet Empty()
    {
        var data = new DataSet("Shop") { Namespace = "urn:shop" };
        var (orders, lines) = (data.Tables.Add("Order"), data.Tables.Add("Line"));
        orders.Columns.AddRange([new("Id", typeof(int)), new("Note")]);
        lines.Columns.AddRange([new("Sku"), new("OrderId", typeof(int), null, MappingType.Hidden)]);
        data.Relations.Add("Lines", orders.Columns[0], lines.Columns[1]).Nested = true;
        return data;
    }

    private static DataSet Filled()
    {
        var data = Empty();
        data.Tables[0].Rows.Add(1, " ");
        data.Tables[0].Rows.Add(2, null);
        data.Tables[1].Rows.Add("A", 1);
        return data;
    }

    private static DataSet Changed()
    {
        var data = Filled();
        data.AcceptChanges();
        data.Tables[0].Rows[1]["Note"] = "late";
        data.Tables[1].Rows[0].Delete();
        return data;
    }
}
