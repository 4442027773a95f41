using System.Reflection;
using System.Text.RegularExpressions;

namespace Harness;

public static class Discovery
{
    private const BindingFlags AnyMethod = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static
        | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    public static List<Case> FindCases(Assembly assembly)
    {
        var cases = assembly.GetTypes()
            .SelectMany(type => type.GetMethods(AnyMethod))
            .Where(method => method.IsDefined(typeof(CasesAttribute)))
            .SelectMany(method => method.CreateDelegate<Func<IEnumerable<Case>>>()())
            .OrderBy(found => found.File, StringComparer.Ordinal)
            .ToList();

        var seen = new HashSet<string>();
        foreach (var found in cases)
        {
            if (!Regex.IsMatch(found.Name, "^[a-z0-9-]+$"))
                throw new InvalidOperationException($"{found.File}: name a case in lowercase letters, digits and hyphens.");
            if (!seen.Add(found.File))
                throw new InvalidOperationException($"{found.File}: two cases have this name.");
        }
        return cases;
    }
}
