using System.Text.Json;

namespace Polywire.Describe;

/// <summary>What System.Text.Json and Json.NET share: converters, and enums that are told by having them written.</summary>
public abstract partial class JsonWriter(string name) : Serializer(name)
{
    private readonly Dictionary<Type, Options> enumNames = [];

    /// <summary>A value as JSON, through a member's converter or else as its type says.</summary>
    protected abstract string Write(Type type, object value, object? converter);

    protected Shape EnumShape(Type type, object? converter, Type? hidden)
    {
        var (form, names) = Probe(type, converter);
        // An enum has one set of names.
        if (form == "name") enumNames.TryAdd(type, Probe(type, null) is ("name", var usual) ? usual : names);
        if (form is null || form == "name" && enumNames[type].ToJsonString() != names.ToJsonString()) return Shape.Opaque(type, hidden);
        return converter is null || form == Probe(type, null).Form ? Named(type) : Named(type).With("json", Options.Of("enums", form));
    }

    /// <param name="keyNames">Its names as the key of a dictionary, where it is never written by name otherwise.</param>
    protected Contract EnumContract(Type type, Options keyNames, string? clrName = null) => new(new()
    {
        ["names"] = enumNames.GetValueOrDefault(type, keyNames),
        ["open"] = true,
        ["json"] = new Options { ["enums"] = Probe(type, null).Form == "name" ? "name" : null, ["clrName"] = clrName },
    });

    /// <summary>The scalars of JSON beyond those of every serializer.</summary>
    protected static Shape? ScalarOf(Type type) => (type.ScalarName() ?? (type.IsFramework() ? type.Name : null)) switch
    {
        "Uri" or "Version" => Shape.Scalar("string"),
        "Half" => Shape.Scalar("float64"),
        "BigInteger" or "Int128" or "UInt128" => Shape.Scalar("bigInteger"),
        _ => type.ScalarName() is { } scalar ? Shape.Scalar(scalar) : null,
    };

    /// <summary>Leaves out null, or with <paramref name="omitsDefault"/> the given value.</summary>
    protected static Member Omitting(Member member, bool omitsNull, bool omitsDefault, object? usual)
    {
        if (member.Shape.Nullable && (omitsNull || omitsDefault && usual is null))
        {
            var json = member.Options["json"] as Options ?? new();
            json["omitNull"] = true;
            member.Options["json"] = json;
        }
        if (!omitsDefault || usual is null) return member;
        member.Options["omitDefault"] = true;
        return member with { Default = new(usual) };
    }

    protected static Member ExtensionData(System.Reflection.MemberInfo member) =>
        new(member, new Shape("record") { Parts = [Shape.Tree] }, Options.Of("json", Options.Of("rest", true)));

    /// <summary>"number" or "name", or null where a converter does something else.</summary>
    private (string? Form, Options Names) Probe(Type type, object? converter)
    {
        JsonElement? Written(object value)
        {
            try
            {
                return JsonElement.Parse(Write(type, value, converter));
            }
            catch (Exception)
            {
                // A converter may have no name for a constant such as Unknown.
                return null;
            }
        }

        var written = Enum.GetValues(type).Cast<Enum>().Distinct().Select(value => (Value: value, Json: Written(value)))
            .Where(found => found.Json is { ValueKind: not JsonValueKind.Null }).ToDictionary(found => found.Value, found => found.Json!.Value);
        if (written.Count == 0) return (Enum.GetValues(type).Length == 0 ? "number" : null, new());
        if (written.All(found => found.Value.GetRawText() == found.Key.ToString("D"))) return ("number", new());
        if (written.Values.Any(json => json.ValueKind != JsonValueKind.String)) return (null, new());
        if (written.Values.DistinctBy(json => json.GetString()).Count() < written.Count) return (null, new());
        if (type.IsDefined(typeof(FlagsAttribute), false) && !JoinsWithCommas(type, written, Written)) return (null, new());
        return ("name", NamesOf(type, constant => written.TryGetValue((Enum)constant.GetValue(null)!, out var json) ? json.GetString() : null));
    }

    private static bool JoinsWithCommas(Type type, Dictionary<Enum, JsonElement> written, Func<object, JsonElement?> write)
    {
        var bits = written.Keys.Select(value => Int128.Parse(value.ToString("D"))).Where(Int128.IsPow2).ToList();
        var combined = bits.Skip(1).Select(bit => (Enum)Enum.Parse(type, $"{bit | bits[0]}")).FirstOrDefault(value => !written.ContainsKey(value));
        return combined is null || write(combined) is { ValueKind: JsonValueKind.String } json && json.GetString()!.Contains(',');
    }
}
