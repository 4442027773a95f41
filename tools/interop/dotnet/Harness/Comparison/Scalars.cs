using System.Data;
using System.Numerics;

namespace Harness.Comparison;

internal static class Scalars
{
    /// <summary>Text that is the same only for values that are exactly the same; null if the value has parts.</summary>
    public static string? ExactText(object value) => value switch
    {
        string text => $"\"{string.Concat(text.Select(Escape))}\"",
        char unit => $"'{Escape(unit)}'",
        decimal number => (decimal.IsNegative(number) ? "-" : "") + Math.Abs(number),
        DateTime time => $"{DateTime.SpecifyKind(time, DateTimeKind.Unspecified):O} {time.Kind}",
        DateTimeOffset or DateOnly or TimeOnly => $"{value:O}",
        Uri uri => uri.OriginalString,
        Type type => type.AssemblyQualifiedName,
        DataSet data => TextOf(data),
        // Floats print their shortest exact digits, -0 with its sign, and every NaN alike.
        Enum or Guid or TimeSpan or Half or Int128 or UInt128 or BigInteger or Version => value.ToString(),
        _ => value.GetType().IsPrimitive ? value.ToString() : null,
    };

    /// <summary>Its schema, and its rows with their states and earlier values.</summary>
    private static string TextOf(DataSet data)
    {
        using var text = new StringWriter();
        data.WriteXmlSchema(text);
        data.WriteXml(text, XmlWriteMode.DiffGram);
        return text.ToString();
    }

    private static string Escape(char unit) => unit is < ' ' or > '~' or '\\' ? $"\\u{(int)unit:X4}" : unit.ToString();
}
