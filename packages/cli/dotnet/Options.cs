using System.Collections;
using System.Text;
using System.Text.Json;

namespace Polywire.Describe;

/// <summary>A JSON object that leaves out what is null, false or empty of options, so that its parts need no conditions.</summary>
public sealed class Options
{
    /// <summary>Values that are written although their plain forms are left out.</summary>
    public static readonly object Null = new(), False = new();

    private readonly Dictionary<string, object> entries = [];

    public object? this[string key]
    {
        get => entries.GetValueOrDefault(key);
        set
        {
            if (value is null or false or Options { entries.Count: 0 }) entries.Remove(key);
            else entries[key] = value;
        }
    }

    public static Options Of(string key, object? value) => new() { [key] = value };

    public string ToJsonString()
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes)) Write(writer, this);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case string text: writer.WriteStringValue(text); break;
            case int number: writer.WriteNumberValue(number); break;
            case bool truth: writer.WriteBooleanValue(truth); break;
            case Shape shape: Write(writer, shape.ToOptions()); break;
            case Options options: Write(writer, options.entries); break;
            case IDictionary table:
                writer.WriteStartObject();
                foreach (DictionaryEntry entry in table)
                {
                    writer.WritePropertyName((string)entry.Key);
                    Write(writer, entry.Value);
                }
                writer.WriteEndObject();
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (var item in items) Write(writer, item);
                writer.WriteEndArray();
                break;
            default:
                if (value == False) writer.WriteBooleanValue(false);
                else writer.WriteNullValue();
                break;
        }
    }
}
