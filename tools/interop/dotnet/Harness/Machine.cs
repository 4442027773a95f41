using System.Reflection;

namespace Harness;

/// <summary>Keeps the machine's settings out of the documents. The project settings make the culture invariant.</summary>
public static class Machine
{
    // Not UTC, so that local and universal times differ; fixed, so that no time zone database is involved.
    private static readonly TimeSpan LocalOffset = TimeSpan.FromHours(2);

    public static void PinTimeZone()
    {
        // .NET has no public way to set the local zone, and Windows ignores TZ.
        var zone = TimeZoneInfo.CreateCustomTimeZone("Pinned", LocalOffset, null, null);
        var cache = typeof(TimeZoneInfo).GetField("s_cachedData", BindingFlags.NonPublic | BindingFlags.Static)?.GetValue(null);
        cache?.GetType().GetField("_localTimeZone", BindingFlags.NonPublic | BindingFlags.Instance)?.SetValue(cache, zone);

        if (TimeZoneInfo.Local.Id != zone.Id || new DateTimeOffset(new DateTime(2024, 7, 1)).Offset != LocalOffset)
            throw new InvalidOperationException("This runtime does not let the local time zone be pinned.");
    }
}
