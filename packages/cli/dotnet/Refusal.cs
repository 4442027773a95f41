using System.Reflection;

namespace Polywire.Describe;

/// <summary>Ends the run, with a message for the user.</summary>
public sealed class Refusal(string message) : Exception(message)
{
    /// <summary>A missing dependency is no fault of one type: whatever is described without it may be wrong.</summary>
    public static Refusal? OfMissingAssembly(Exception? error) => error switch
    {
        null => null,
        ReflectionTypeLoadException many => many.LoaderExceptions.Select(OfMissingAssembly).FirstOrDefault(found => found is not null),
        FileNotFoundException { FileName: { } name } when name.Contains("Version=") => Missing(name.Split(',')[0]),
        FileLoadException { FileName: { } name } => new($"Cannot load {name}: {error.Message.Trim()}"),
        _ => OfMissingAssembly(error.InnerException),
    };

    public static Refusal Missing(string assembly) =>
        new($"It needs {assembly}.dll, which was not found. Put that beside it, or name a project that references it");

    /// <summary>The first line of the innermost message.</summary>
    public static string ReasonOf(Exception error) => error.GetBaseException().Message.Split('\n')[0].Trim().TrimEnd('.');
}

/// <summary>For a type that its serializer takes and Polywire cannot. The user is always told.</summary>
public sealed class Unsupported(string message) : Exception(message);
