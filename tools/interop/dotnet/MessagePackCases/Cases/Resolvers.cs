using MessagePack;
using MessagePack.Resolvers;
using Shop;

namespace MessagePackCases;

public abstract class Animal
{
    public string Name { get; set; } = "";
}

public class Dog : Animal
{
    public DateTime Born { get; set; }
}

public class Cage<T> : Animal
{
    public T Inside { get; set; } = default!;
}

public class Zoo
{
    public List<Animal?> Animals { get; set; } = [];
    public object? Mascot { get; set; }
}

internal static class Resolvers
{
    private static MessagePackPeer With(params IFormatterResolver[] resolvers) =>
        new(MessagePackSerializerOptions.Standard.WithResolver(CompositeResolver.Create([.. resolvers, StandardResolver.Instance])));

    [Cases]
    private static IEnumerable<Case> Native()
    {
        var peer = With(NativeDateTimeResolver.Instance, NativeGuidResolver.Instance, NativeDecimalResolver.Instance);
        return
        [
            peer.Case("native-guid", Extremes.Guids.Value),
            peer.Case("native-decimal", Extremes.Decimals.Value),
            peer.Case("native-date-time-utc", Extremes.UtcDateTimes.Value),
            peer.Case("native-date-time-unspecified", Extremes.UnspecifiedDateTimes.Value),
            peer.Case("native-date-time-local", Extremes.LocalDateTimes.Value),
            peer.Case("native-date-time-offset", Extremes.DateTimeOffsets.Value),
            peer.Case("native-first-local-time", new DateTime(0, DateTimeKind.Local)),
            peer.Case("native-orders", SampleOrders.Create()),
        ];
    }

    [Cases]
    private static IEnumerable<Case> EnumNames() =>
    [
        With(DynamicEnumAsStringResolver.Instance).Case("names-enum", Extremes.Enums.Value),
        With(DynamicEnumAsStringResolver.Instance).Case("names-flags", Extremes.Flags.Value),
    ];

    [Cases]
    private static IEnumerable<Case> Typeless()
    {
        var dog = new Dog { Name = "Rex", Born = new DateTime(2020, 1, 2) };
        var zoo = new Zoo { Animals = [dog, null, new Cage<Animal> { Name = new string('x', 300), Inside = new Dog() }], Mascot = 7 };
        var options = TypelessContractlessStandardResolver.Options;
        return
        [
            new MessagePackPeer(options).Case<object>("typeless-root", dog),
            new MessagePackPeer(options.WithOmitAssemblyVersion(true)).Case("typeless-members", zoo),
        ];
    }
}
