using Polywire.Describe;

var assembly = typeof(Program).Assembly;
var universes = assembly.GetExportedTypes().ToLookup(type => type.Namespace);
return CommandLine.Run(args, assembly, Describe);

// Each model is described as if it were an assembly of its own, with its peer's options as the application's.
string Describe(Case found)
{
    var name = found.Peer.Name switch { "messagepack" => "msgpack", "mongodb-bson" => "bson", "data-contract-json" => "data-contract", var same => same };
    Type[] universe = [.. universes[$"Drawn.{found.Peer.Name.Replace('-', '_')}.Model{int.Parse(found.Name[^4..])}"]];
    return Describer.Describe(universe, [.. found.Related.Prepend(found.Declared.Unwrapped()).Distinct()], [SerializerKind.Named(name).Create(found.Peer.Settings)], []).ToJsonString();
}
