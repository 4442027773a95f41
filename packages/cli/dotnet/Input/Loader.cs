using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;

namespace Polywire.Describe;

/// <summary>Loads an assembly, and finds what it depends on: beside it, in its packages, or in ASP.NET Core.</summary>
public static class Loader
{
    private static readonly string Packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    public static Assembly Load(string path)
    {
        var packaged = new Lazy<string[]>(() => [.. PackagedFiles(Path.ChangeExtension(path, "deps.json"))]);
        AssemblyLoadContext.Default.Resolving += (context, name) =>
        {
            var file = $"{name.Name}.dll";
            var found = new[] { Path.Combine(Path.GetDirectoryName(path)!, file) }
                .Concat(packaged.Value.Where(candidate => Path.GetFileName(candidate) == file))
                .Concat(WebFrameworks().Select(folder => Path.Combine(folder, file)))
                .FirstOrDefault(File.Exists);
            return found is null ? null : context.LoadFromAssemblyPath(found);
        };
        try
        {
            return AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
        }
        catch (BadImageFormatException)
        {
            throw new Refusal("This is not a .NET assembly that can be run");
        }
    }

    /// <summary>A type of a serializer's library.</summary>
    public static Type Library(string assembly, string type)
    {
        try
        {
            return Assembly.Load(assembly).GetType(type) ?? throw new Refusal($"This version of {assembly} has no {type}");
        }
        catch (FileNotFoundException)
        {
            throw Refusal.Missing(assembly);
        }
    }

    /// <summary>The assembly, then those that it refers to and that can be found.</summary>
    public static IEnumerable<Assembly> WithReferences(Assembly assembly)
    {
        yield return assembly;
        foreach (var name in assembly.GetReferencedAssemblies().Append(typeof(JsonSerializer).Assembly.GetName()))
            if (TryLoad(name) is { } found) yield return found;
    }

    public static Assembly? TryLoad(AssemblyName name)
    {
        try
        {
            return Assembly.Load(name);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    // The build of a library leaves its packages where they were restored.
    private static IEnumerable<string> PackagedFiles(string manifest)
    {
        if (!File.Exists(manifest)) yield break;
        var root = JsonDocument.Parse(File.ReadAllBytes(manifest)).RootElement;
        foreach (var library in root.GetProperty("targets").EnumerateObject().SelectMany(target => target.Value.EnumerateObject()))
        {
            if (!library.Value.TryGetProperty("runtime", out var files)) continue;
            foreach (var file in files.EnumerateObject()) yield return Path.Combine(Packages, library.Name.ToLowerInvariant(), file.Name);
        }
    }

    private static IEnumerable<string> WebFrameworks()
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var versions = Path.Combine(runtime, "..", "..", "Microsoft.AspNetCore.App");
        return Directory.Exists(versions) ? Directory.GetDirectories(versions, $"{Environment.Version.Major}.*").OrderDescending() : [];
    }
}
