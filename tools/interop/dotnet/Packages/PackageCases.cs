using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using JsonCases;
using MessagePackCases;
using Newtonsoft.Json;
using ProtobufCases;
using XmlCases;

namespace Packages;

/// <summary>A case for each type of each package's model that its serializer reads back and writes again as it was.</summary>
internal static class PackageCases
{
    private const int Attempts = 5;

    [Cases]
    private static IEnumerable<Case> All() =>
    [
        .. Of("KubernetesClient", ["k8s.Models"], new SystemTextJsonPeer(Hidden<JsonSerializerOptions>(typeof(k8s.KubernetesJson), "JsonSerializerOptions"))),
        .. Of("Telegram.Bot", ["Telegram.Bot.Types", "Telegram.Bot.Requests"], new SystemTextJsonPeer(Telegram.Bot.JsonBotAPI.Options)),
        .. Of("Docker.DotNet", ["Docker.DotNet.Models"], new JsonNetPeer(Hidden<JsonSerializerSettings>(Type.GetType("Docker.DotNet.JsonSerializer, Docker.DotNet")!, "_settings"))),
        .. Of("Google.Apis.Storage.v1", ["Google.Apis.Storage.v1.Data"], new JsonNetPeer(Google.Apis.Json.NewtonsoftJsonSerializer.CreateDefaultSettings())),
        .. Of("Minio", ["Minio.DataModel"], new XmlSerializerPeer(), new SystemTextJsonPeer()),
        .. Of("Microsoft.VisualStudio.RpcContracts", ["Microsoft.VisualStudio.RpcContracts"], new MessagePackPeer(), new JsonNetPeer(), new DataContractPeer()),
        .. Of("protobuf-net.Reflection", ["Google.Protobuf.Reflection", "ProtoBuf.Reflection"], new ProtobufNetPeer()),
        .. Of("App", ["App"], new SystemTextJsonPeer(), new JsonNetPeer(), new XmlSerializerPeer(), new DataContractPeer(), new DataContractJsonPeer(),
            new MessagePackPeer(), new ProtobufNetPeer(), new BsonCases.MongoBsonPeer()),
    ];

    private static IEnumerable<Case> Of(string package, string[] namespaces, params Peer[] peers) =>
        from type in Assembly.Load(package).GetExportedTypes()
        where namespaces.Any($"{type.Namespace}.".StartsWith) && Filler.CanFill(type) && (type.GetProperties().Length > 0 || type.GetFields().Length > 0)
        from peer in peers
        let name = Regex.Replace($"{package}--{type.FullName}".ToLowerInvariant(), "[^a-z0-9]", "-")
        // Filling takes time, so it is spared where the command asks for other cases.
        where name.Contains(Environment.GetCommandLineArgs()[^1])
        // A random value may break a rule of the type's own.
        from found in Enumerable.Range(0, Attempts).Select(seed => Try(peer, name, type, seed)).OfType<Case>().Take(1)
        select found;

    private static Case? Try(Peer peer, string name, Type type, int attempt)
    {
        try
        {
            var filled = new Case(peer, name, type, new Filler(name.Aggregate(attempt, (seed, letter) => seed * 31 + letter)).Make(type));
            var document = filled.Write();
            // What the serializer leaves out is no part of the value.
            var read = new Case(peer, name, type, peer.Read(new MemoryStream(document), type));
            // Before the check, since a getter that writing calls may change the value.
            var isStable = read.Write().SequenceEqual(document);
            if (filled.Value is null || read.Check(document) is not null) return null;
            // What .NET reads from an object member may not be what it wrote, and must still be the same after Polywire.
            return isStable ? read : type.Namespace == "App.Objects" ? filled.ReadsBackAs(read.Value) : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static T Hidden<T>(Type owner, string name)
    {
        var field = owner.GetField(name, BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance)!;
        return (T)field.GetValue(field.IsStatic ? null : Activator.CreateInstance(owner))!;
    }
}
