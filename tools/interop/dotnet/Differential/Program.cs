using Polywire.Describe;

var assembly = typeof(Program).Assembly;
if (args is not ["describe", var folder, var peers, _]) return CommandLine.Run(args, assembly);

// Each model is described as if it were an assembly of its own, with its peer's options as the application's.
Machine.PinTimeZone();
var universes = assembly.GetExportedTypes().ToLookup(type => type.Namespace);
foreach (var found in Discovery.FindCases(assembly).Where(found => peers.Split(',').Contains(found.Peer.Name)))
{
    var name = found.Peer.Name switch { "messagepack" => "msgpack", "mongodb-bson" => "bson", "data-contract-json" => "data-contract", var same => same };
    Type[] universe = [.. universes[$"Drawn.{found.Peer.Name.Replace('-', '_')}.Model{int.Parse(found.Name[^4..])}"]];
    var description = Describer.Describe(universe, [.. found.Related.Prepend(found.Declared.Unwrapped()).Distinct()], [SerializerKind.Named(name).Create(found.Peer.Settings)], []);
    File.WriteAllText(Path.Combine(folder, $"{found.File}.description"), description.ToJsonString());
}
return 0;
