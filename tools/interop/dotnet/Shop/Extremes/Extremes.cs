using Harness;

namespace Shop;

/// <summary>The limits of each type, and the values at which some wire form changes.</summary>
public static class Extremes
{
    private static readonly DateTime LeapDay = new DateTime(2024, 2, 29, 13, 45, 30).AddTicks(1234567);

    public static Extreme<List<bool>> Booleans => new("bool", [false, true]);
    public static Extreme<List<sbyte>> Int8s => new("int8", [sbyte.MinValue, -33, -32, -1, 0, sbyte.MaxValue]);
    public static Extreme<List<byte>> UInt8s => new("uint8", [0, 127, 128, byte.MaxValue]);
    public static Extreme<List<short>> Int16s => new("int16", [short.MinValue, -129, -128, 0, 255, 256, short.MaxValue]);
    public static Extreme<List<ushort>> UInt16s => new("uint16", [0, 255, 256, ushort.MaxValue]);
    public static Extreme<List<int>> Int32s => new("int32", [int.MinValue, -32769, -1, 0, 65535, 65536, int.MaxValue]);
    public static Extreme<List<uint>> UInt32s => new("uint32", [0, 2147483648, uint.MaxValue]);
    public static Extreme<List<ulong>> UInt64s => new("uint64", [0, 9007199254740993, 9223372036854775808, ulong.MaxValue]);

    public static Extreme<List<long>> Int64s => new("int64",
        [long.MinValue, -9007199254740993, -2147483649, -1, 0, 4294967295, 4294967296, 9007199254740993, long.MaxValue]);

    public static Extreme<List<float>> Float32s => new("float32",
        [float.MinValue, -0f, 0f, float.Epsilon, 1e-5f, 0.0001f, 0.1f, 1f, 1e6f, 1e7f, 1e8f, 1e9f, float.MaxValue]);

    public static Extreme<List<double>> Float64s => new("float64",
        [double.MinValue, -0.0, 0.0, double.Epsilon, 1e-5, 0.0001, 0.30000000000000004, 1, 1e14, 1e15, 1e16, 1e17, 1e21, double.MaxValue]);

    public static Extreme<List<float>> NonFiniteFloat32s =>
        new("float32-non-finite", [float.NegativeInfinity, float.PositiveInfinity, float.NaN]);

    public static Extreme<List<double>> NonFiniteFloat64s =>
        new("float64-non-finite", [double.NegativeInfinity, double.PositiveInfinity, double.NaN]);

    public static Extreme<List<decimal>> Decimals => new("decimal",
        [decimal.MinValue, -12.50m, 0m, 0.00m, 0.0000000000000000000000000001m, 1m, 7.9228162514264337593543950335m, decimal.MaxValue]);

    public static Extreme<List<char>> Chars => new("char", ['\0', ' ', '"', 'A', 'é', '€', '\uFFFF']);

    public static Extreme<List<string>> Strings =>
        new("string", ["", " ", " x ", "007", "0E12", "a\r\nb\tc", "]]>", "<&>\"'+/\\", "é€😀", "\u0085\u2028", "\0\u001F"]);

    public static Extreme<List<Guid>> Guids => new("guid", [Guid.Empty, new("00112233-4455-6677-8899-aabbccddeeff"), Guid.AllBitsSet]);

    public static Extreme<List<byte[]>> Bytes =>
        new("bytes", [[], [0], [0xFB, 0xFF], [.. Enumerable.Range(0, 256).Select(value => (byte)value)]]);

    public static Extreme<List<Level>> Enums => new("enum", [Level.Lowest, Level.Below, Level.None, Level.Above, Level.Highest]);

    public static Extreme<List<Access>> Flags => new("flags",
        [Access.None, Access.Read, Access.ReadWrite, Access.Read | Access.Delete, Access.ReadWrite | Access.Delete | Access.Audit]);

    public static Extreme<List<DateTime>> UtcDateTimes =>
        new("date-time-utc", Between(DateTime.MinValue, DateTime.MaxValue, DateTimeKind.Utc));

    public static Extreme<List<DateTime>> UnspecifiedDateTimes =>
        new("date-time-unspecified", Between(DateTime.MinValue, DateTime.MaxValue, DateTimeKind.Unspecified));

    // A day inside the limits, so that the same instants exist in UTC.
    public static Extreme<List<DateTime>> LocalDateTimes =>
        new("date-time-local", Between(DateTime.MinValue.AddDays(1), DateTime.MaxValue.AddDays(-1), DateTimeKind.Local));

    public static Extreme<List<DateTimeOffset>> DateTimeOffsets => new("date-time-offset",
    [
        DateTimeOffset.MinValue, DateTimeOffset.UnixEpoch, new(LeapDay, TimeSpan.FromHours(-14)),
        new(LeapDay, TimeSpan.FromMinutes(345)), new(LeapDay, TimeSpan.FromHours(14)), DateTimeOffset.MaxValue,
    ]);

    public static Extreme<List<TimeSpan>> TimeSpans => new("time-span",
        [TimeSpan.MinValue, -new TimeSpan(1, 2, 0, 3, 500), new(-1), TimeSpan.Zero, new(1), new(0, 90, 0), new(400, 0, 0, 0), TimeSpan.MaxValue]);

    public static Extreme<List<DateOnly>> DateOnlys => new("date-only", [DateOnly.MinValue, new(1970, 1, 1), new(2024, 2, 29), DateOnly.MaxValue]);
    public static Extreme<List<TimeOnly>> TimeOnlys => new("time-only", [TimeOnly.MinValue, new(1), new(13, 45, 30, 500), TimeOnly.MaxValue]);

    public static Extreme<List<int?>> Nullables => new("nullable", [null, 0, int.MinValue, null]);
    public static Extreme<List<List<int>?>> Lists => new("list", [[], null, [0], [1, 2, 3]]);
    public static Extreme<HashSet<int>> Set => new("set", [3, int.MinValue, 0, int.MaxValue, 1]);
    public static Extreme<Stack<int>> Stack => new("stack", new([1, 2, 3]));

    public static Extreme<Dictionary<string, int>> StringKeys =>
        new("dictionary-string", new() { ["size"] = 1, ["__proto__"] = 2, ["10"] = 3, ["1"] = 0, [""] = 5, ["é"] = 6 });

    public static Extreme<Dictionary<long, string>> IntegerKeys =>
        new("dictionary-int64", new() { [long.MaxValue] = "max", [0] = "", [long.MinValue] = "min" });

    /// <summary>A case for every type above. An adjusted entry replaces the one with its name.</summary>
    public static IEnumerable<Case> For(Peer peer, params Extreme[] adjusted) => adjusted
        .UnionBy(typeof(Extremes).GetProperties().Select(property => (Extreme)property.GetValue(null)!), extreme => extreme.Name)
        .Where(extreme => extreme.IsSupported)
        .Select(extreme => extreme.For(peer));

    private static List<DateTime> Between(DateTime first, DateTime last, DateTimeKind kind) =>
    [
        .. new[] { first, DateTime.UnixEpoch.AddTicks(-1), DateTime.UnixEpoch, new(2024, 2, 29, 13, 45, 30, 500), LeapDay, last }
            .Select(time => DateTime.SpecifyKind(time, kind)),
    ];
}
