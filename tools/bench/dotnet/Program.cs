// Reads the orders as JSON from standard input, and prints the milliseconds that each serializer takes to read and write them.
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Serialization;
using MessagePack;
using MongoDB.Bson;
using MongoDB.Bson.Serialization;

var json = new JsonSerializerOptions
{
    PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
};
var orders = JsonSerializer.Deserialize<Batch>(Console.OpenStandardInput(), json);
var xml = new XmlSerializer(typeof(Batch));

Console.WriteLine(JsonSerializer.Serialize(new
{
    json = Measure(() => JsonSerializer.SerializeToUtf8Bytes(orders, json), bytes => JsonSerializer.Deserialize<Batch>(bytes, json)),
    xml = Measure(() => Written(WriteXml), bytes => (Batch)xml.Deserialize(new MemoryStream(bytes))),
    msgpack = Measure(() => MessagePackSerializer.Serialize(orders), bytes => MessagePackSerializer.Deserialize<Batch>(bytes)),
    protobuf = Measure(() => Written(to => ProtoBuf.Serializer.Serialize(to, orders)), bytes => ProtoBuf.Serializer.Deserialize<Batch>(bytes.AsSpan())),
    bson = Measure(() => orders.ToBson(), bytes => BsonSerializer.Deserialize<Batch>(bytes)),
}));

void WriteXml(Stream stream)
{
    using var writer = XmlWriter.Create(stream);
    xml.Serialize(writer, orders);
}

double[] Measure(Func<byte[]> write, Func<byte[], Batch> read)
{
    var bytes = write();
    if (read(bytes).Items.Count != orders.Items.Count) throw new InvalidOperationException("Orders were lost");
    return [Median(() => read(bytes)), Median(write)];
}

static byte[] Written(Action<Stream> write)
{
    var stream = new MemoryStream();
    write(stream);
    return stream.ToArray();
}

// Of the calls in one second, after two more in which the runtime optimises the code.
static double Median(Func<object> run)
{
    var times = new List<double>();
    for (var all = Stopwatch.StartNew(); all.Elapsed.TotalSeconds < 3;)
    {
        var start = Stopwatch.GetTimestamp();
        run();
        if (all.Elapsed.TotalSeconds > 2) times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }
    return times.Order().ElementAt(times.Count / 2);
}
