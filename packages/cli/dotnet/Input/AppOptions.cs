using System.Reflection;
using System.Text.Json.Serialization;

namespace Polywire.Describe;

/// <summary>Gets the options that the application gives its serializers.</summary>
public static class AppOptions
{
    /// <summary>The value of a field, a property or a method without parameters, or the default of a serializer context.</summary>
    public static object? Evaluate(Assembly assembly, string name)
    {
        var dot = name.LastIndexOf('.');
        var owner = dot < 0 ? null : Selection.Find(assembly, name[..dot]);
        var member = owner?.GetMember(name[(dot + 1)..], Reflect.Declared)
            .FirstOrDefault(found => found is FieldInfo or PropertyInfo || found is MethodInfo method && method.GetParameters().All(parameter => parameter.IsOptional));
        member ??= Selection.Find(assembly, name)?.GetProperty("Default");
        if (member is null) throw new Refusal($"{name} is no field, property, method without parameters or serializer context");
        try
        {
            var value = ValueOf(member);
            return value ?? (member is MethodInfo { ReturnType.Name: "Void" } ? null : throw new Refusal($"{name} is null"));
        }
        catch (Exception error) when (error is not Refusal && Refusal.OfMissingAssembly(error) is null)
        {
            throw new Refusal($"{name} failed: {Refusal.ReasonOf(error)}");
        }
    }

    /// <summary>The assembly's options for a serializer, if there is no doubt about them. The user is told either way.</summary>
    public static object? Discover(Assembly assembly, SerializerKind kind, List<string> warnings)
    {
        var held = assembly.GetTypes().Where(type => !type.Name.Contains('<') && !type.ContainsGenericParameters)
            .SelectMany(type => type.GetFields(Reflect.Declared))
            .Where(field => kind.Takes(field.FieldType) && (field.IsStatic || field.IsInitOnly && field.DeclaringType!.GetConstructor([]) is not null))
            .Select(TypeFacts.Surface).ToList();
        // A serializer beside its settings is made from them.
        held = [.. held.Except(held.Where(member => member.ValueType().Name == "JsonSerializer" && held.Count(other => other.DeclaringType == member.DeclaringType) > 1))];
        // A context holds options of its own, and the application's are made from it.
        var own = held.FindAll(member => !member.DeclaringType!.IsSubclassOf(typeof(JsonSerializerContext)));
        var names = (own.Count > 0 ? own : held.FindAll(member => member.Name == "Default"))
            .Select(member => $"{TypeNames.IdOf(member.DeclaringType!)}.{member.Name}").ToList();
        if (names.Count == 0) return null;

        var problem = $"it has {string.Join(", ", names)}";
        try
        {
            if (names is [var only] && Evaluate(assembly, only) is { } value)
            {
                warnings.Add($"{kind.Name} is described with the assembly's own options, {only}");
                return value;
            }
        }
        catch (Refusal refusal)
        {
            problem = refusal.Message;
        }
        warnings.Add($"{kind.Name} is described with its default options, although {problem}. Name the right ones");
        return null;
    }

    private static object? ValueOf(MemberInfo member)
    {
        var isStatic = member is FieldInfo { IsStatic: true } or MethodInfo { IsStatic: true } or PropertyInfo { GetMethod.IsStatic: true };
        var owner = isStatic ? null : Activator.CreateInstance(member.DeclaringType!, nonPublic: true);
        return member is MethodInfo method ? method.Invoke(owner, [.. method.GetParameters().Select(_ => Type.Missing)]) : member.ValueIn(owner);
    }
}
