using System.Reflection;
using System.Text.Json;
using Harness.Comparison;

namespace Harness;

/// <summary>
/// Takes commands, one a line, as <c>write FOLDER</c>, and answers each with a line of outcomes. One process takes them all,
/// because most of its time goes into the code that the serializers generate for each class.
/// </summary>
public static class CommandLine
{
    private sealed record Outcome(string Peer, string Name, string File, string? Failure);

    /// <param name="describe">Returns the description of a case's type, for the command <c>describe</c>.</param>
    public static int Run(string[] args, Assembly assembly, Func<Case, string>? describe = null)
    {
        if (args is not [var peers, var namePart])
        {
            Console.Error.WriteLine("Usage: PEER[,PEER...] PART-OF-CASE-NAME, and then lines of write|verify|describe FOLDER");
            return 2;
        }

        var answers = Console.Out;
        Console.SetOut(Console.Error);
        Machine.PinTimeZone();
        SelfCheck.Run();
        var cases = Discovery.FindCases(assembly).FindAll(found => peers.Split(',').Contains(found.Peer.Name) && found.Name.Contains(namePart));
        string? SaveDescription(Case described, string path)
        {
            File.WriteAllText($"{path}.description", describe!(described));
            return null;
        }

        while (Console.ReadLine()?.Split(' ', 2) is [var command, var folder])
        {
            Func<Case, string, string?> action = command switch
            {
                "write" => Write,
                "verify" => Verify,
                _ => SaveDescription,
            };
            string PathOf(Case found) => Path.Combine(folder, found.File);
            var outcomes = cases.Where(found => command != "verify" || File.Exists(PathOf(found)))
                .Select(found => Attempt(found, () => action(found, PathOf(found))));
            answers.WriteLine(JsonSerializer.Serialize(outcomes, JsonSerializerOptions.Web));
        }
        return 0;
    }

    private static string? Write(Case written, string path)
    {
        var document = written.Write();
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, document);

        // A case is fair to Polywire only if .NET's own document passes it.
        return written.Check(document) is { } difference
            ? $"its own document reads back differently; state that with ReadsBackAs. {difference}"
            : null;
    }

    private static string? Verify(Case verified, string path) => verified.Check(File.ReadAllBytes(path));

    private static Outcome Attempt(Case attempted, Func<string?> action)
    {
        string? failure;
        try
        {
            failure = action();
        }
        catch (Exception error)
        {
            failure = Describe(error);
        }
        return new(attempted.Peer.Name, attempted.Name, attempted.File, failure);
    }

    private static string Describe(Exception error) =>
        $"{error.GetType().Name}: {error.Message}" + (error.InnerException is { } cause ? $" <- {Describe(cause)}" : "");
}
