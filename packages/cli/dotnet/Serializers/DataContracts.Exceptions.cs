using System.Runtime.CompilerServices;
using System.Runtime.Serialization;
using System.Runtime.Serialization.DataContracts;

#pragma warning disable SYSLIB0050 // Data contracts still use ISerializable.

namespace Polywire.Describe;

// An exception has no data members. It names its own values, and a blank one shows which.
public sealed partial class DataContracts
{
    /// <summary>Those that some contract lists as known types.</summary>
    private readonly HashSet<Type> exceptions = [];

    protected override bool IsData(Type type) => IsException(type) || base.IsData(type);

    private static bool IsException(Type type) => type.IsAssignableTo(typeof(Exception));

    private void LearnExceptions(DataContract contract)
    {
        foreach (var known in contract.KnownDataContracts?.Values.Select(found => found.UnderlyingType) ?? [])
            if (IsException(known) && exceptions.Add(known)) AskAgain(known.IsSubclassOf);
    }

    private List<Entry> EntriesOf(Type type)
    {
        var concrete = type.Lineage().First(level => !level.IsAbstract);
        var info = new SerializationInfo(concrete, new FormatterConverter());
        ((ISerializable)(Initials.Create(concrete) ?? RuntimeHelpers.GetUninitializedObject(concrete))).GetObjectData(info, default);
        if (info.ObjectType != concrete) throw new Unsupported($"It stores itself as {TypeNames.IdOf(info.ObjectType)}");

        var entries = new List<Entry>();
        foreach (var entry in info)
        {
            // Each value says its type, as that of an object member does.
            var isTyped = entry.ObjectType.ScalarName() is not null || entry.Name == "InnerException";
            var shape = isTyped ? new Shape("boxed") { Parts = [Bare(entry.ObjectType)] }.As(entry.ObjectType) : Shape.Any.As(typeof(object));
            var xml = Options.Of("contract", Options.Of("namespace", ""));
            entries.Add(new(entry.Name, shape, new() { ["name"] = entry.Name, ["xml"] = xml }, entry.Value));
        }
        return entries;
    }
}
