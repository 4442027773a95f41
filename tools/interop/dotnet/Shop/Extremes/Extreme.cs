using Harness;

namespace Shop;

/// <summary>The extreme values of one type, which become the case <c>extreme-NAME</c> of any peer.</summary>
public abstract record Extreme(string Name)
{
    public bool IsSupported { get; private init; } = true;

    public Extreme Unsupported() => this with { IsSupported = false };

    public abstract Case For(Peer peer);
}

public sealed record Extreme<T>(string Name, T Value) : Extreme(Name)
{
    private Func<T, T> ReadBack { get; init; } = value => value;

    /// <summary>States what the serializer itself makes of the value.</summary>
    public Extreme<T> ReadsBackAs(Func<T, T> change) => this with { ReadBack = change };

    public override Case For(Peer peer) => peer
        .Case($"extreme-{Name}", new Sample<T> { Value = Value })
        .ReadsBackAs(new Sample<T> { Value = ReadBack(Value) });
}

public static class ExtremeAdjustments
{
    /// <summary>Leaves out the values that a serializer refuses.</summary>
    public static Extreme<List<T>> Without<T>(this Extreme<List<T>> extreme, Func<T, bool> refused) =>
        extreme with { Value = [.. extreme.Value.Where(item => !refused(item))] };

    public static Extreme<List<T>> EachReadsBackAs<T>(this Extreme<List<T>> extreme, Func<T, T> change) =>
        extreme.ReadsBackAs(items => [.. items.Select(change)]);

    /// <summary>A stack enumerates from its top, so one built from that order is upside down.</summary>
    public static Extreme<Stack<T>> ReadsBackReversed<T>(this Extreme<Stack<T>> extreme) =>
        extreme.ReadsBackAs(stack => new(stack));
}
