namespace Harness.Comparison;

/// <summary>Shows that the comparison finds each kind of difference, at the right path, and nothing else.</summary>
internal static class SelfCheck
{
    private class Node
    {
        public object? Next { get; set; }
    }

    private sealed class Leaf : Node;

    private sealed class Page : List<int>
    {
        public int Total { get; init; }
    }

    private sealed record Pair(string Kind, string Path, object? Left, object? Right);

    public static void Run()
    {
        foreach (var (pair, copy) in Pairs().Zip(Pairs()))
        {
            foreach (var (expected, equal, different) in new[] { (pair.Left, copy.Left, pair.Right), (pair.Right, copy.Right, pair.Left) })
            {
                if (Compare(expected, equal) is { } invented)
                    throw new InvalidOperationException($"The comparison of {pair.Kind} fails on equal values: {invented}");
                if (Compare(expected, different)?.StartsWith($"{pair.Path}: ") != true)
                    throw new InvalidOperationException($"The comparison misses a difference in {pair.Kind} at {pair.Path}.");
            }
        }
    }

    private static string? Compare(object? expected, object? actual) => DeepComparer.FirstDifference(expected, actual, _ => null);

    private static Pair[] Pairs()
    {
        var noon = new DateTime(2024, 1, 1, 12, 0, 0, DateTimeKind.Utc);
        var instant = new DateTimeOffset(noon);
        var shared = new Node();
        return
        [
            new("subtype", "$.Next", new Node { Next = new Node() }, new Node { Next = new Leaf() }),
            new("inherited member", "$.Next", new Leaf { Next = 1 }, new Leaf { Next = 2 }),
            new("integer width", "$", 1, 1L),
            new("large integer", "$", 9007199254740993, 9007199254740992),
            new("enum", "$", DayOfWeek.Monday, DayOfWeek.Friday),
            new("decimal scale", "$", 12.5m, 12.50m),
            new("sign of zero", "$", 0.0, -0.0),
            new("sign of float zero", "$", 0f, -0f),
            new("NaN", "$", double.NaN, 0.0),
            new("last digit", "$", 0.1, Math.BitIncrement(0.1)),
            new("normalization", "$", "\u00E9", "e\u0301"),
            new("lone surrogate", "$", "\uD800", "\uFFFD"),
            new("kind", "$", noon, DateTime.SpecifyKind(noon, DateTimeKind.Unspecified)),
            new("ticks", "$", noon, noon.AddTicks(1)),
            new("time ticks", "$", new TimeOnly(1), new TimeOnly(2)),
            new("offset", "$", instant, instant.ToOffset(TimeSpan.FromHours(1))),
            new("null or empty text", "$", null, ""),
            new("null or empty list", "$.Next", new Node(), new Node { Next = new List<int>() }),
            new("collection type", "$", new[] { 1 }, new List<int> { 1 }),
            new("length", "$", new[] { 1 }, new[] { 1, 2 }),
            new("array shape", "$", new int[2, 3], new int[3, 2]),
            new("set order", "$[0]", new HashSet<int> { 1, 2 }, new HashSet<int> { 2, 1 }),
            new("stack order", "$[0]", new Stack<int>([1, 2]), new Stack<int>([2, 1])),
            new("key order", "$[0].key", new Dictionary<int, int> { [1] = 0, [2] = 0 }, new Dictionary<int, int> { [2] = 0, [1] = 0 }),
            new("entry value", "$[0].value", new Dictionary<int, int> { [1] = 1 }, new Dictionary<int, int> { [1] = 2 }),
            new("collection member", "$.Total", new Page { Total = 1 }, new Page { Total = 2 }),
            new("sharing", "$[1]", new[] { shared, shared }, new[] { new Node(), new Node() }),
            new("cycle length", "$.Next", Ring(1), Ring(2)),
        ];
    }

    private static Node Ring(int length)
    {
        var last = new Node();
        var first = last;
        for (var count = 1; count < length; count++) first = new Node { Next = first };
        last.Next = first;
        return first;
    }
}
