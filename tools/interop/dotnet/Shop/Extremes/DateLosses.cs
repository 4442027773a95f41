namespace Shop;

/// <summary>What serializers lose of a date, for stating expected values.</summary>
public static class DateLosses
{
    /// <summary>Cuts towards 1970, as dividing the ticks since then does.</summary>
    public static DateTime WholeMilliseconds(this DateTime time) =>
        time.AddTicks(-((time - DateTime.UnixEpoch).Ticks % TimeSpan.TicksPerMillisecond));

    public static DateTimeOffset WholeMilliseconds(this DateTimeOffset time) => new(time.DateTime.WholeMilliseconds(), time.Offset);

    public static DateTime Labelled(this DateTime time, DateTimeKind kind) => DateTime.SpecifyKind(time, kind);
}
