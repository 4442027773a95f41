using Polywire.Describe;

// Files in and out, because the application's code may use the console.
if (args is not [var requestFile, var resultFile])
{
    Console.Error.WriteLine("Usage: Polywire.Describe REQUEST.json RESULT.json");
    return 2;
}

try
{
    var request = Request.Parse(File.ReadAllText(requestFile));
    File.WriteAllText(resultFile, Describer.Describe(request).ToJsonString());
}
catch (Exception error) when ((error as Refusal ?? Refusal.OfMissingAssembly(error)) is { } refusal)
{
    File.WriteAllText(resultFile, new Options { ["error"] = refusal.Message }.ToJsonString());
}

// The application may have started threads.
Environment.Exit(0);
return 0;
