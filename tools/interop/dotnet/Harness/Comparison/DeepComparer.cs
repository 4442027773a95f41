using System.Collections;
using System.Reflection;

namespace Harness.Comparison;

/// <summary>Compares two object graphs by runtime type, exact value, order and which references are shared.</summary>
internal sealed class DeepComparer(Func<object, object?> standIn)
{
    private const BindingFlags OwnFields =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private readonly Dictionary<object, string> expectedPaths = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, string> actualPaths = new(ReferenceEqualityComparer.Instance);

    public static string? FirstDifference(object? expected, object? actual, Func<object, object?> standIn) =>
        new DeepComparer(standIn).Compare(expected, actual, "$");

    private string? Compare(object? expected, object? actual, string path)
    {
        if (expected is null || actual is null || expected.GetType() != actual.GetType())
            return expected == actual ? null : Mismatch(path, Describe(expected), Describe(actual));
        if (Scalars.ExactText(expected) is { } text)
            return Mismatch(path, text, Scalars.ExactText(actual));
        if (standIn(expected) is { } substitute)
            return Compare(substitute, standIn(actual), path);

        if (HasIdentity(expected))
        {
            var expectedSeenAt = expectedPaths.GetValueOrDefault(expected);
            var actualSeenAt = actualPaths.GetValueOrDefault(actual);
            if (expectedSeenAt is not null || actualSeenAt is not null)
                return Mismatch(path, DescribeIdentity(expectedSeenAt), DescribeIdentity(actualSeenAt));
            expectedPaths[expected] = actualPaths[actual] = path;
        }
        return CompareItems(expected, actual, path) ?? CompareFields(expected, actual, path);
    }

    private string? CompareItems(object expected, object actual, string path)
    {
        if (expected is not IEnumerable) return null;
        var expectedItems = ((IEnumerable)expected).Cast<object?>().ToList();
        var actualItems = ((IEnumerable)actual).Cast<object?>().ToList();
        return Mismatch(path, Size(expected, expectedItems.Count), Size(actual, actualItems.Count))
            ?? FirstOf(expectedItems.Select((item, index) => Compare(item, actualItems[index], $"{path}[{index}]")));
    }

    private string? CompareFields(object expected, object actual, string path) =>
        FirstOf(Fields(expected).Select(field =>
            Compare(field.GetValue(expected), field.GetValue(actual), $"{path}.{MemberName(field)}")));

    private static IEnumerable<FieldInfo> Fields(object value)
    {
        for (var type = value.GetType(); type is not null; type = type.BaseType)
        {
            // The fields of a framework collection hold capacity and versions; its items are its value.
            if (value is IEnumerable && type.Namespace?.Split('.')[0] == "System") yield break;
            foreach (var field in type.GetFields(OwnFields)) yield return field;
        }
    }

    // The runtime shares empty arrays freely.
    private static bool HasIdentity(object value) => value is not (ValueType or Array { Length: 0 });

    // An automatic property is stored in a field named <Property>k__BackingField.
    private static string MemberName(FieldInfo field) => field.Name.TrimStart('<').Split('>')[0];

    private static string Size(object collection, int count) => collection is Array array
        ? $"{string.Join(" by ", Enumerable.Range(0, array.Rank).Select(array.GetLength))} items"
        : $"{count} items";

    private static string Describe(object? value) =>
        value is null ? "null" : $"{value.GetType()} {Scalars.ExactText(value)}".TrimEnd();

    private static string DescribeIdentity(string? seenAt) => seenAt is null ? "a separate object" : $"the object at {seenAt}";

    private static string? Mismatch(string path, string expected, string? actual) =>
        expected == actual ? null : $"{path}: expected {expected}, got {actual}";

    private static string? FirstOf(IEnumerable<string?> differences) => differences.FirstOrDefault(found => found is not null);
}
