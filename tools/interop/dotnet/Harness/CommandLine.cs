using System.Reflection;
using System.Text.Json;
using Harness.Comparison;

namespace Harness;

/// <summary>Runs a command on an assembly's cases and saves an outcome for each to report.json in the folder.</summary>
public static class CommandLine
{
    private sealed record Outcome(string Peer, string Name, string File, string? Failure);

    public static int Run(string[] args, Assembly assembly)
    {
        if (args is not [("write" or "verify") and var command, var folder, var peers, var namePart])
        {
            Console.Error.WriteLine("Usage: write|verify FOLDER PEER[,PEER...] PART-OF-CASE-NAME");
            return 2;
        }

        Machine.PinTimeZone();
        var cases = Discovery.FindCases(assembly)
            .Where(found => peers.Split(',').Contains(found.Peer.Name) && found.Name.Contains(namePart));
        string PathOf(Case found) => Path.Combine(folder, found.File);

        if (command == "verify")
        {
            SelfCheck.Run();
            cases = cases.Where(found => File.Exists(PathOf(found)));
        }

        Func<Case, string, string?> action = command == "write" ? Write : Verify;
        var outcomes = cases.Select(found => Attempt(found, () => action(found, PathOf(found)))).ToList();
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "report.json"), JsonSerializer.Serialize(outcomes, JsonSerializerOptions.Web));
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
