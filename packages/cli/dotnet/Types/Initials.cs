using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Polywire.Describe;

/// <summary>Finds what new objects hold, by making some.</summary>
public sealed class Initials(Dictionary<Type, Dictionary<string, MemberInfo>> types)
{
    private const int MaxDepth = 6, MaxItems = 100;

    private readonly Dictionary<Type, object?[]> blanks = [];
    private readonly Dictionary<(Type, MemberInfo), object?> known = [];

    /// <summary>The member's value in the description's form, or null if it is not the same each time.</summary>
    public object? Of(Type owner, MemberInfo member)
    {
        // A member that leads back to its own type finds nothing, and ends the search.
        if (known.TryAdd((owner, member), null)) known[(owner, member)] = Find(owner, member);
        return known[(owner, member)];
    }

    private object? Find(Type owner, MemberInfo member)
    {
        if (owner.IsAbstract && member is PropertyInfo { GetMethod.IsAbstract: true }) return null;
        var values = BlanksOf(owner).Select(blank => TryPrint(() => ValueIn(blank, member))).ToList();
        return AreSame(values[0], values[1]) ? values[0] : null;
    }

    /// <summary>The value itself, or the zero of its type if it cannot be had.</summary>
    public object? ValueOf(Type owner, MemberInfo member)
    {
        try
        {
            return ValueIn(BlanksOf(owner)[0], member);
        }
        catch (Exception)
        {
            return member.ValueType().Zero();
        }
    }

    public object? TryPrint(Func<object?> get)
    {
        try
        {
            return Print(get(), 0);
        }
        catch (Exception)
        {
            // A getter may need more than a blank object has.
            return null;
        }
    }

    private static object? ValueIn(object? blank, MemberInfo member) => blank is null ? member.ValueType().Zero() : StorageOf(member).ValueIn(blank);

    /// <summary>The field of an automatic property. Reading that spares compiling the getter.</summary>
    private static MemberInfo StorageOf(MemberInfo member) =>
        member is PropertyInfo { GetMethod: { IsVirtual: false } getter } && getter.IsDefined(typeof(CompilerGeneratedAttribute), false)
            ? member.DeclaringType!.GetField($"<{member.Name}>k__BackingField", Reflect.Declared) ?? member
            : member;

    private static bool AreSame(object? a, object? b) =>
        Equals(a, b) || a is not string && Options.Of("", a).ToJsonString() == Options.Of("", b).ToJsonString();

    private object?[] BlanksOf(Type type)
    {
        if (blanks.TryGetValue(type, out var made)) return made;
        var concrete = type.IsAbstract ? types.Keys.FirstOrDefault(found => !found.IsAbstract && found.IsSubclassOf(type)) : type;
        return blanks[type] = concrete is null ? [null, null] : [Create(concrete), Create(concrete)];
    }

    /// <summary>As a serializer would make it from an empty document.</summary>
    public static object? Create(Type type)
    {
        var constructor = type.GetConstructors(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance)
            .Where(found => found.GetParameters() is var parameters && (parameters.Length == 0 || found.IsPublic && !type.IsValueType))
            .MinBy(found => found.GetParameters().Length);
        try
        {
            return constructor?.Invoke([.. constructor.GetParameters().Select(found => found.HasDefaultValue ? Type.Missing : found.ParameterType.Zero())])
                ?? type.Zero();
        }
        catch (Exception)
        {
            return null;
        }
    }

    private object Print(object? value, int depth) => value switch
    {
        null => Options.Null,
        _ when depth > MaxDepth => throw new NotSupportedException(),
        // Taken from the clock, it would be another tomorrow.
        DateTime time when IsNear(time) => throw new NotSupportedException(),
        DateTimeOffset time when IsNear(time.UtcDateTime) => throw new NotSupportedException(),
        DateOnly day when IsNear(day.ToDateTime(default)) => throw new NotSupportedException(),
        string text => text,
        bool truth => truth ? "true" : "false",
        byte[] bytes => Convert.ToBase64String(bytes),
        Enum constant => constant.ToString("D"),
        Uri uri => uri.OriginalString,
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ when types.TryGetValue(value.GetType(), out var members) && members.Count > 0 => PrintObject(value, members, depth),
        IEnumerable items => PrintItems(items, depth),
        IFormattable or char => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        _ => PrintObject(value, [], depth),
    };

    private static bool IsNear(DateTime time) => Math.Abs((time - DateTime.UtcNow).TotalDays) < 400 && (time.Month, time.Day) != (1, 1);

    private List<object> PrintItems(IEnumerable items, int depth)
    {
        var isMap = items.GetType().EntryTypes() is not null;
        var printed = items.Cast<object?>().Take(MaxItems + 1)
            .Select(item => isMap ? new[] { Print(item!.Get("Key"), depth + 1), Print(item!.Get("Value"), depth + 1) } : Print(item, depth + 1))
            .ToList();
        return printed.Count > MaxItems ? throw new NotSupportedException() : printed;
    }

    private Options PrintObject(object value, Dictionary<string, MemberInfo> members, int depth)
    {
        var changed = members
            .Where(member => Of(value.GetType(), member.Value) is not null)
            .Select(member => (member.Key, Value: Print(member.Value.ValueIn(value), depth + 1), Usual: Of(value.GetType(), member.Value)))
            .Where(member => !AreSame(member.Value, member.Usual));
        return new() { ["type"] = TypeNames.IdOf(value.GetType()), ["members"] = changed.ToDictionary(member => member.Key, member => member.Value) };
    }
}
