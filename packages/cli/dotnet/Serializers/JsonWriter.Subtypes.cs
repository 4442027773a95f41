using System.Text.Json.Nodes;

namespace Polywire.Describe;

// Most converters on an abstract type do no more than choose its subtype by one member. Trying one shows whether it does.
public abstract partial class JsonWriter
{
    private readonly Dictionary<Type, Contract?> tried = [];

    protected abstract object? Read(Type type, string json);

    /// <summary>Whether the class is stored member by member, with no converter of its own.</summary>
    protected abstract bool IsPlainClass(Type type);

    /// <summary>The contract that trying a type's converter has shown, if any.</summary>
    protected Contract? TriedContract(Type type) => tried.GetValueOrDefault(type);

    /// <summary>For a type that has a converter.</summary>
    protected Shape Converted(Type type, Type converter)
    {
        if (!type.IsAbstract) return Shape.Opaque(type, converter);
        if (tried.TryAdd(type, null))
        {
            try
            {
                tried[type] = Try(type);
            }
            catch (Exception error) when (Refusal.OfMissingAssembly(error) is null)
            {
                // The converter wants more than a blank object.
            }
            if (tried[type] is { } contract)
                Catalog.Warnings.Add($"In {Name}, {TypeNames.IdOf(converter).Split('<')[0]} was tried on a blank object of each subtype of {TypeNames.IdOf(type)}, and is taken to do no more than tell them apart by \"{contract.Options["discriminator"]}\"");
        }
        return tried[type] is null ? Shape.Opaque(type, converter) : Named(type);
    }

    private Contract? Try(Type type)
    {
        var subtypes = Catalog.SubtypesOf(type).Where(found => !found.IsAbstract).ToList();
        if (subtypes.Count == 0 || !subtypes.All(IsPlainClass)) return null;
        var samples = subtypes.Select(subtype =>
        {
            var blank = Initials.Create(subtype)!;
            JsonObject As(Type declared) => JsonNode.Parse(Write(declared, blank, null))!.AsObject();
            return (Type: subtype, Blank: blank, Marked: As(type), Own: As(subtype));
        }).ToList();
        if (samples.Any(sample => Read(type, sample.Marked.ToJsonString())?.GetType() != sample.Type)) return null;

        bool Tells(string name) => samples.All(sample => sample.Marked[name] is JsonValue)
            && samples.DistinctBy(sample => sample.Marked[name]!.ToJsonString()).Count() == samples.Count
            && samples.All(sample => JsonNode.DeepEquals(Without(sample.Marked, name), Without(sample.Own, name)))
            // Alone, any member would tell a subtype from all others.
            && (samples.Count > 1 || !Survives(type, samples[0].Type, Without(samples[0].Marked, name)));
        if (samples[0].Marked.Select(member => member.Key).Where(Tells).ToList() is not [var mark]) return null;

        var tags = samples.Select(sample => sample.Own.ContainsKey(mark)
            ? ContractOf(sample.Type).Members.First(member => mark.Equals(member.Options["name"])).Info.ValueIn(sample.Blank)
            : sample.Marked[mark]!.AsValue().TryGetValue(out int number) ? number : (string?)sample.Marked[mark]);
        return new(Options.Of("discriminator", mark))
        {
            Subtypes = [.. subtypes.Zip(tags, (subtype, tag) => (subtype, Options.Of("tag", tag as string ?? (object)Convert.ToInt32(tag))))],
        };
    }

    private bool Survives(Type declared, Type subtype, JsonObject document)
    {
        try
        {
            return Read(declared, document.ToJsonString())?.GetType() == subtype;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private static JsonObject Without(JsonObject document, string name)
    {
        var copy = document.DeepClone().AsObject();
        copy.Remove(name);
        return copy;
    }
}
